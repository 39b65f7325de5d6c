import { graphsOf, padText } from '../../../pad/pad.js';
import { formatStatements } from '../../../base/rdf/nquads.js';
import { iri, statement, valueOf, type Statement } from '../../../base/rdf/term.js';
import { expand, RDF_TYPE } from '../../../base/rdf/vocabulary.js';
import { RejectedWriteError, StoreError } from '../errors.js';
import type { Notify } from '../connection.js';
import { shownEndpoint, type StoreOptions } from '../options.js';
import { parseUnits } from '../write-unit.js';
import type { DocinfoRow, GraphKind, Limits, Receipt, Store, Write } from '../store.js';
import { Cypher } from './cypher.js';
import { literalOf, withSafeLiterals } from './values.js';

/** n10s' defaults would lose repeated values, languages and datatypes. */
const GRAPH_CONFIG = {
  handleVocabUris: 'KEEP',
  handleMultival: 'ARRAY',
  handleRDFTypes: 'LABELS',
  keepLangTag: true,
  keepCustomDataTypes: true,
};

const LIMITS: Limits = { bytes: 2 ** 20, quads: Infinity, pads: Infinity, concurrency: 1 };

// n10s imports quads in transactions of its own, which must find the old nodes gone; so the removal commits first.
// Nothing stops two imports at once from making a node twice, so they take turns by a lock on the configuration.
const WRITE = `
CALL { MATCH (old:Resource) WHERE old.graphUri IN $graphs DETACH DELETE old } IN TRANSACTIONS
MATCH (config:_GraphConfig) SET config._lock = true REMOVE config._lock
WITH config CALL n10s.experimental.quadrdf.import.inline($nquads, 'N-Quads') YIELD terminationStatus, extraInfo
RETURN terminationStatus, extraInfo`;

const READ = `
MATCH (node:Resource) WHERE node.graphUri IN $graphs
RETURN node.graphUri, node.uri, labels(node), [(node)-[link]->(other) | [type(link), other.uri]],
  [key IN keys(node) WHERE NOT key IN ['uri', 'graphUri'] | [key, [value IN [] + node[key] | [toString(value), valueType(value)]]]]`;

type NodeRow = [
  graph: string,
  uri: string,
  labels: string[],
  links: [predicate: string, object: string | null][],
  properties: [predicate: string, values: [text: string, type: string][]][],
];

const PAD = `(node:\`${expand('pad:PAD')}\`)`;

const GRAPH_PATTERNS: Record<GraphKind, string> = {
  docinfo: PAD,
  unifiedDocinfo: `${PAD}-[:\`${expand('pad:hasSourcePad')}\`]->()`,
  ofAnyPad: '(node:Resource)',
};

const DOCINFO = `
MATCH ${PAD} WHERE node.graphUri CONTAINS 'pad/'
RETURN node.graphUri, [(node)-[link]->(other) WHERE type(link) = $creator | other.uri],
  [value IN [] + node[$created] | [toString(value), valueType(value)]]`;

type DocinfoNodeRow = [graph: string, creators: string[], times: [text: string, type: string][] | null];

/** Neo4j with n10s in its quad mode: an IRI is one node in each graph that uses it, marked with `graphUri`. */
export class Neo4jStore implements Store {
  readonly name: string;
  readonly isAtomic = false;
  readonly advice = "Check n10s' graph configuration, and that Neo4j's Java runs with -Dfile.encoding=UTF-8";
  readonly #cypher: Cypher;
  #ready: Promise<void> | undefined;

  constructor(options: StoreOptions, notify?: Notify) {
    this.name = shownEndpoint(options.endpoint);
    this.#cypher = new Cypher(options, notify);
  }

  limits(): Limits {
    return LIMITS;
  }

  async probe(): Promise<void> {
    await this.#isConfigured();
  }

  async write({ clear = [], add = [] }: Write): Promise<Receipt> {
    await (this.#ready ??= this.#prepare());
    const nquads = formatStatements(withSafeLiterals(parseUnits(padText({ nquads: Buffer.concat(add) }))));
    const { rows, tries } = await this.#cypher.run<[string, string]>(WRITE, {
      graphs: clear.flatMap(graphsOf),
      nquads,
    });
    const [status, reason] = rows[0] ?? ['KO', 'there is no graph configuration'];
    if (status !== 'OK') throw new RejectedWriteError(`n10s at ${this.name} did not import it: ${reason}`);
    return { leftUnacknowledged: tries > 1, kind: status };
  }

  holdsPads(ids: readonly string[]): Promise<boolean> {
    return this.#matches('(node:Resource) WHERE node.graphUri IN $graphs', { graphs: ids.flatMap(graphsOf) });
  }

  holdsProperty({ subject, predicate }: Statement): Promise<boolean> {
    const has = `node[$predicate] IS NOT NULL OR EXISTS { (node)-[link]->() WHERE type(link) = $predicate }`;
    const condition = predicate === RDF_TYPE ? 'size(labels(node)) > 1' : has;
    const parameters = { uri: valueOf(subject), predicate: valueOf(predicate) };
    return this.#matches(`(node:Resource { uri: $uri }) WHERE ${condition}`, parameters);
  }

  async graphs(kind: GraphKind): Promise<string[]> {
    const query = `MATCH ${GRAPH_PATTERNS[kind]} WHERE node.graphUri CONTAINS 'pad/' RETURN DISTINCT node.graphUri`;
    return (await this.#cypher.run<[string]>(query)).rows.map(([graph]) => graph);
  }

  async docinfoRows(): Promise<DocinfoRow[]> {
    const properties = { creator: expand('dcterms:creator'), created: expand('dcterms:created') };
    const { rows } = await this.#cypher.run<DocinfoNodeRow>(DOCINFO, properties);
    return rows.flatMap(([graph, [creator], times]) =>
      times?.length
        ? times.map((time) => ({ graph, creator, converted: valueOf(literalOf(...time)) }))
        : [{ graph, creator }],
    );
  }

  async statementsIn(graphs: readonly string[]): Promise<Statement[]> {
    const { rows } = await this.#cypher.run<NodeRow>(READ, { graphs });
    return rows.flatMap(([graph, uri, labels, links, properties]) =>
      [
        ...labels.filter((label) => label !== 'Resource').map((label) => [RDF_TYPE, iri(label)]),
        ...links.map(([predicate, object]) => [iri(predicate), iri(object ?? '')]),
        ...properties.flatMap(([predicate, values]) => values.map((value) => [iri(predicate), literalOf(...value)])),
      ].map(([predicate, object]) => statement(iri(uri), predicate!, object!, iri(graph))),
    );
  }

  async #matches(pattern: string, parameters: object): Promise<boolean> {
    return (await this.#cypher.run(`MATCH ${pattern} RETURN 1 LIMIT 1`, parameters)).rows.length > 0;
  }

  /** Throws if the database is set up for n10s in a way that would lose a part of what a PAD says. */
  async #isConfigured(): Promise<boolean> {
    const constraints = "SHOW CONSTRAINTS WHERE labelsOrTypes = ['Resource'] AND properties = ['uri']";
    const isForTriples = (await this.#cypher.run(constraints)).rows.length > 0;
    const settings = new Map((await this.#cypher.run<[string, unknown]>('CALL n10s.graphconfig.show()')).rows);
    const wrong = Object.entries(GRAPH_CONFIG).find(
      ([name, value]) => settings.size > 0 && settings.get(name) !== value,
    );
    if (!isForTriples && !wrong) return settings.size > 0;
    const fault = wrong
      ? `its n10s setting ${wrong[0]} is not ${wrong[1]}`
      : 'its constraint on :Resource(uri) allows no named graphs';
    throw new StoreError(`${this.name} cannot hold PADs: ${fault}. Give padflow a database of its own`);
  }

  async #prepare(): Promise<void> {
    // An `init` whose answer is lost can be repeated, as long as nothing has been imported.
    if (!(await this.#isConfigured()))
      await this.#cypher.run('CALL n10s.graphconfig.init($config)', { config: GRAPH_CONFIG });
    for (const property of ['uri', 'graphUri']) {
      await this.#cypher.run(
        `CREATE INDEX padflow_${property} IF NOT EXISTS FOR (node:Resource) ON (node.${property})`,
      );
    }
    await this.#cypher.run('CALL db.awaitIndexes()');
  }
}
