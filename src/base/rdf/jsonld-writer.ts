import type { JsonObject } from '../json.js';
import {
  datatypeOf,
  DEFAULT_GRAPH,
  isBlankNode,
  isLiteral,
  isPlainString,
  languageOf,
  valueOf,
  type Statement,
  type Term,
} from './term.js';
import { RDF_TYPE } from './vocabulary.js';

type Prefixes = Readonly<Record<string, string>>;
type NodeObject = { '@id': string } & Record<string, unknown>;

/**
 * Writes groups of statements as one JSON-LD document. rdf-serialize's own writer repeats a key when a property's
 * statements are not adjacent, and JSON parsers then keep only the last of them.
 */
export async function* writeJsonLd(
  groups: AsyncIterable<readonly Statement[]> | Iterable<readonly Statement[]>,
  prefixes: Prefixes,
): AsyncGenerator<string> {
  // JSON-LD takes a term as a prefix only if its IRI ends in a delimiter.
  const usable = Object.entries(prefixes).filter(([name, namespace]) => name !== '' && /[/#:]$/.test(namespace));
  const indented = (value: unknown, depth: number): string =>
    JSON.stringify(value, undefined, 2).replaceAll('\n', `\n${'  '.repeat(depth)}`);
  const shorten = (iri: string): string => {
    const prefix = usable.find(
      ([, namespace]) => iri.startsWith(namespace) && /^[\w-]+$/.test(iri.slice(namespace.length)),
    );
    return prefix ? `${prefix[0]}:${iri.slice(prefix[1].length)}` : iri;
  };

  yield `{\n  "@context": ${indented(Object.fromEntries(usable), 1)},\n  "@graph": [`;
  let separator = '';
  for await (const statements of groups) {
    for (const node of nodeObjects(statements, shorten)) {
      yield `${separator}\n    ${indented(node, 2)}`;
      separator = ',';
    }
  }
  yield '\n  ]\n}\n';
}

function nodeObjects(statements: readonly Statement[], shorten: (iri: string) => string): object[] {
  const graphs = new Map<Term, Map<Term, NodeObject>>();
  for (const { subject, predicate, object, graph } of statements) {
    const nodes = graphs.get(graph) ?? new Map<Term, NodeObject>();
    const node: NodeObject = nodes.get(subject) ?? { '@id': idOf(subject) };
    graphs.set(graph, nodes.set(subject, node));
    const isType = predicate === RDF_TYPE && !isLiteral(object);
    const key = isType ? '@type' : shorten(valueOf(predicate));
    const value = isType ? shorten(idOf(object)) : valueObject(object, shorten);
    const known = node[key];
    if (Array.isArray(known)) known.push(value);
    else node[key] = known === undefined ? value : [known, value];
  }
  return [...graphs].flatMap(([graph, nodes]): object[] =>
    graph === DEFAULT_GRAPH ? [...nodes.values()] : [{ '@id': idOf(graph), '@graph': [...nodes.values()] }],
  );
}

function idOf(term: Term): string {
  return isBlankNode(term) ? term : valueOf(term);
}

function valueObject(term: Term, shorten: (iri: string) => string): string | JsonObject {
  if (!isLiteral(term)) return { '@id': idOf(term) };
  if (isPlainString(term)) return valueOf(term);
  const language = languageOf(term);
  return {
    '@value': valueOf(term),
    ...(language ? { '@language': language } : { '@type': shorten(datatypeOf(term)) }),
  };
}
