import { Parser } from 'n3';
import { PadBuilder } from '#src/pad/builder';
import { padText } from '#src/pad/pad';
import { MAPPING_PREFIXES } from '#src/pad/placeholder';
import { compactTerm } from '#src/base/rdf/compact';
import { parseOwnNQuads } from '#src/base/rdf/nquads';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';

const DECLARATIONS = Object.entries(MAPPING_PREFIXES)
  .map(([name, iri]) => `PREFIX ${name}: <${iri}>\n`)
  .join('');

export const COPY_ALL = 'CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o }';
export const ATTRIBUTION = { creator: 'https://claims.example.org/', license: 'cc0' };

export const statementsFrom = (turtle) => new Parser().parse(DECLARATIONS + turtle).map(fromRdfQuad);

export const builderOf = (options) =>
  new PadBuilder({ queries: COPY_ALL, key: 'id', source: 'test', converted: new Date(0), ...ATTRIBUTION, ...options });

/** What `constructPad` makes of a mapping that claims exactly this Turtle. */
export const build = (turtle, { id = 1, ...options } = {}) => builderOf(options).build({ id }, statementsFrom(turtle));

/** The lines of one of a PAD's graphs, written short. */
export function linesOf(pad, graph = 'assertion') {
  const prefixes = { ...MAPPING_PREFIXES, this: pad.id, sub: `${pad.id}/` };
  return parseOwnNQuads(padText(pad))
    .filter((statement) => statement.graph === `<${pad.id}/${graph}>`)
    .map(({ subject, predicate, object }) =>
      [subject, predicate, object].map((term) => compactTerm(term, prefixes)).join(' '),
    );
}
