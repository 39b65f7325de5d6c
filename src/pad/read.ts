import { PadflowError } from '../base/errors.js';
import { formatStatement } from '../base/rdf/nquads.js';
import { iri, isLiteral, valueOf, type Statement } from '../base/rdf/term.js';
import { RDF_TYPE, term } from '../base/rdf/vocabulary.js';
import { contentHash } from './frame.js';
import { identifierKeys } from './identifiers.js';
import { canonicalLiteral } from './literals.js';
import { sortUnique } from './nodes.js';
import { graphsOf, UNIFIED, type Pad } from './pad.js';

/** A PAD does not hold its source's name, so one that is read back is known by its creator. */
export type SourceNames = readonly {
  readonly name: string;
  readonly creator?: string;
  /** @internal */
  readonly marker?: string;
}[];

/** The id of the PAD to which a graph belongs, if its name is that of a PAD's graph. */
export function padIdOfGraph(graph: string): string | undefined {
  return /^(.*pad\/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\/(?:assertion|provenance|docinfo)$/.exec(graph)?.[1];
}

/**
 * Makes a PAD of the statements of its three graphs, in any order. Literals that a store respelled are normalized
 * again, so a source's PAD has the bytes and hash with which it left the pipeline.
 */
export function padFromStatements(id: string, statements: readonly Statement[], sources: SourceNames = []): Pad {
  const [assertion, provenance, docinfo] = graphsOf(id).map((name) =>
    statements
      .filter(({ graph }) => graph === `<${name}>`)
      .map((each) =>
        isLiteral(each.object) ? { ...each, object: canonicalLiteral(each.object) ?? each.object } : each,
      ),
  ) as [Statement[], Statement[], Statement[]];

  const platform = assertion.find(
    ({ predicate, object }) => predicate === RDF_TYPE && object === term('scpo:Platform'),
  );
  const converted = docinfo.find(
    ({ subject, predicate }) => subject === `<${id}>` && predicate === term('dcterms:created'),
  );
  if (!platform) throw new PadflowError(`the PAD ${id} is not whole: its assertion has no scpo:Platform`);
  if (!converted) throw new PadflowError(`the PAD ${id} is not whole: its docinfo has no dcterms:created`);

  const graphs = [assertion, provenance, docinfo.filter((each) => each !== converted)];
  const lines = [...graphs.flatMap((graph) => sortUnique(graph.map(formatStatement))), formatStatement(converted)];
  const nquads = Buffer.from(lines.join(''));
  const stated = (name: 'creator' | 'created'): string | undefined => {
    const found = provenance.find(
      (each) => each.subject === platform.graph && each.predicate === term(`dcterms:${name}`),
    );
    return found && valueOf(found.object);
  };
  const creator = stated('creator');
  const isUnified = docinfo.some(({ predicate }) => predicate === term('pad:hasSourcePad'));
  return {
    id,
    source: isUnified ? UNIFIED : sourceOf(creator, assertion, sources),
    date: stated('created'),
    hash: contentHash(nquads),
    identifiers: identifierKeys(
      platform.subject,
      assertion.filter(({ subject }) => subject === platform.subject),
    ),
    quadCount: lines.length,
    nquads,
  };
}

function sourceOf(creator: string | undefined, assertion: readonly Statement[], sources: SourceNames): string {
  if (!creator) return 'unknown';
  const candidates = sources.filter((source) => source.creator === creator);
  const marked = candidates.find(({ marker }) => marker && assertion.some((each) => each.predicate === iri(marker)));
  return (marked ?? candidates.find(({ marker }) => !marker))?.name ?? creator;
}
