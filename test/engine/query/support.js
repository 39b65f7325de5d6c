import { createHash } from 'node:crypto';
import { Parser } from 'n3';
import { prepareQuery } from '#src/engine/query/prepare';
import { storedForm } from '#src/engine/query/stored-form';
import { RecordGraph } from '#src/engine/record-graph';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';

export const PREFIXES = { '': 'http://e/', xsd: 'http://www.w3.org/2001/XMLSchema#' };

const PROLOGUE = Object.entries(PREFIXES)
  .map(([name, iri]) => `PREFIX ${name}: <${iri}>\n`)
  .join('');

export const prepare = (text, options) => prepareQuery(text, { file: 'test.rq', prefixes: PREFIXES, ...options });

export const parseTrig = (text) =>
  new Parser({ blankNodePrefix: '', format: 'trig' }).parse(PROLOGUE + text).map(fromRdfQuad);

/** What a CONSTRUCT makes of some statements, or what an update leaves of them, in a form that can be compared. */
export function outcome(query, statements) {
  const graph = new RecordGraph(statements);
  const output = [];
  query.run(graph, output);
  if (query.kind === 'construct') return comparable(output);
  return comparable(graph.statements().map((each) => ({ ...each, object: storedForm(each.object) })));
}

/** Sorted lines. The input's blank nodes must keep their labels; any other is named after what surrounds it. */
export function comparable(statements) {
  const termsOf = ({ subject, predicate, object, graph }) => [subject, predicate, object, graph];
  const rows = [...new Map(statements.map((each) => [termsOf(each).join(' '), termsOf(each)])).values()];
  let names = new Map(
    rows
      .flat()
      .filter((term) => /^_:(?!in)/.test(term))
      .map((node) => [node, '_:']),
  );
  const write = (terms, self) =>
    terms
      .map((term) => (term === self ? '*' : (names.get(term) ?? term)))
      .join(' ')
      .trim();
  for (let round = 0; round < 3; round++) {
    const around = new Map([...names.keys()].map((node) => [node, []]));
    for (const terms of rows) for (const term of new Set(terms)) around.get(term)?.push(write(terms, term));
    names = new Map(
      [...around].map(([node, lines]) => [
        node,
        `_:${createHash('md5').update(lines.sort().join()).digest('hex').slice(0, 8)}`,
      ]),
    );
  }
  return rows.map((terms) => write(terms)).sort();
}
