import { MappingError, messageOf } from '../../errors.js';
import { formatStatement, formatStatements } from '../../rdf/nquads.js';
import { iri, isBlankNode, literal, valueOf, type Statement, type Term } from '../../rdf/term.js';
import type { PreparedQuery } from '../engine.js';
import type { RecordGraph } from '../record-graph.js';
import { withExplicitOrder } from './arithmetic-order.js';
import { newBlankNode } from './blank-nodes.js';
import { N_QUADS, newStore, readStatements, type Store } from './oxigraph.js';
import type { ParseOptions, Syntax } from './parse.js';

const LABELS = '<urn:padflow:labels>';
const SYNTAX_ERROR = /^error at (\d+):(\d+): (.*)/s;
const LONGEST_REASON = 200;

/** A record in an Oxigraph store. */
class LoadedRecord {
  readonly store: Store = newStore();
  /** Oxigraph renames blank nodes as it loads them. This leads from its names back to ours. */
  readonly #nodes = new Map<Term, Term>();
  /** What the store holds. */
  list: readonly Statement[] | undefined;

  load(list: readonly Statement[]): void {
    const nodes = new Set(list.flatMap(({ subject, object, graph }) => [subject, object, graph]).filter(isBlankNode));
    const labels = [...nodes].map((node) => `${node} ${LABELS} ${literal(node)} ${LABELS} .\n`);
    // Lenient, as the compiled engine does not judge a record's IRIs and language tags either.
    this.store.load(formatStatements(list) + labels.join(''), { format: N_QUADS, lenient: true });
    const labelled = this.store.query(`CONSTRUCT { ?s ?p ?o } { GRAPH ${LABELS} { ?s ?p ?o } }`, {
      results_format: N_QUADS,
    });
    for (const { subject, object } of readStatements(labelled as string, String))
      this.#nodes.set(subject, valueOf(object));
    this.store.update(`DROP SILENT GRAPH ${LABELS}`);
    this.list = list;
  }

  read(text: string): Statement[] {
    return readStatements(text, (theirs) => {
      if (!this.#nodes.has(theirs)) this.#nodes.set(theirs, newBlankNode());
      return this.#nodes.get(theirs)!;
    });
  }

  contents(): Statement[] {
    return this.read(this.store.dump({ format: N_QUADS }));
  }
}

// The queries of a mapping run one after another on each record, so one store serves them all.
let latest: LoadedRecord | undefined;

function loaded({ list }: RecordGraph): LoadedRecord {
  if (latest?.list !== list) {
    latest?.store.free();
    latest = new LoadedRecord();
    latest.load(list);
  }
  return latest;
}

function without(statements: Statement[], others: Statement[]): Statement[] {
  const excluded = new Set(others.map(formatStatement));
  return statements.filter((each) => !excluded.has(formatStatement(each)));
}

/** Runs a query on Oxigraph. What Oxigraph cannot parse is reported now. */
export function prepareGeneral(text: string, syntax: Syntax, options: ParseOptions): PreparedQuery['run'] {
  const declarations = Object.entries(options.prefixes ?? {}).map(([name, value]) => `PREFIX ${name}: ${iri(value)}`);
  const written = `${declarations.join(' ')}\n${text}`;
  const base = options.base === undefined ? {} : { base_iri: options.base };
  const construct = (store: Store, query: string): string =>
    store.query(query, { ...base, results_format: N_QUADS }) as string;
  const update = (store: Store, query: string): void => store.update(query, base);

  check((store) => (syntax.type === 'query' ? construct : update)(store, written), options.file);
  const query = withExplicitOrder(syntax) ?? written;

  if (syntax.type === 'query') {
    return (graph, output) => {
      const record = loaded(graph);
      for (const made of record.read(construct(record.store, query))) output.push(made);
    };
  }
  return (graph) => {
    const record = loaded(graph);
    const before = record.contents();
    record.list = undefined;
    update(record.store, query);
    // Only the difference is applied, so that untouched literals keep their spelling.
    const after = record.contents();
    graph.delete(without(before, after));
    graph.add(without(after, before));
    record.list = graph.list;
  };
}

/** Oxigraph has no way to parse a query without running it, so it runs on an empty store. */
function check(run: (store: Store) => unknown, file: string): void {
  const store = newStore();
  try {
    run(store);
  } catch (error) {
    const message = messageOf(error);
    const [, line, column, reason] = SYNTAX_ERROR.exec(message) ?? [];
    if (reason) {
      // Line 1 holds the predeclared prefixes.
      const location = { file, line: Number(line) - 1, column: Number(column) };
      throw new MappingError(location, reason.length > LONGEST_REASON ? 'this is not valid SPARQL' : reason, {
        cause: error,
      });
    }
    // Whether a graph exists depends on the record.
    if (!/^The graph /.test(message)) throw new MappingError({ file }, message, { cause: error });
  } finally {
    store.free();
  }
}
