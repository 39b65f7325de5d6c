import { createHash } from 'node:crypto';
import jsonld from 'jsonld';
import { prepareContext } from '#src/engine/context/prepare';
import { isValidIri } from '#src/base/rdf/iri';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';
import { Parser } from 'n3';

const FILE = 'context.jsonld';

export const prepare = (context, options) => prepareContext(context, { file: FILE, ...options });

const termsOf = ({ subject, predicate, object, graph }) => [subject, predicate, object, graph];
const isBlank = (term) => term.startsWith('_:');
const hash = (text) => createHash('sha1').update(text).digest('hex').slice(0, 10);

/** Sorted lines in which a blank node is named by all that surrounds it, so isomorphic graphs give the same lines. */
export function canonical(statements) {
  const quads = [...new Map(statements.map(termsOf).map((terms) => [terms.join(' '), terms])).values()];
  let names = new Map(
    quads
      .flat()
      .filter(isBlank)
      .map((node) => [node, '_:']),
  );
  const line = (terms, self) => terms.map((term) => (term === self ? '*' : (names.get(term) ?? term))).join(' ');
  for (let kinds = 0; kinds < (kinds = new Set(names.values()).size);) {
    const around = new Map([...names].map(([node, name]) => [node, [name]]));
    for (const terms of quads) for (const node of terms.filter(isBlank)) around.get(node).push(line(terms, node));
    names = new Map([...around].map(([node, lines]) => [node, `_:${hash(lines.sort().join('\n'))}`]));
  }
  return quads.map((terms) => line(terms)).sort();
}

const PREFIXES = `@prefix : <http://e.test/>. @prefix xsd: <http://www.w3.org/2001/XMLSchema#>.
  @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>.`;

export const trig = (text) => canonical(new Parser().parse(PREFIXES + text).map(fromRdfQuad));

const RELATIVE = 'ill-formed';

/** jsonld.js drops relative IRIs but not ill-formed ones, so those are made relative. Indexes give no statements. */
function spoil(value) {
  if (Array.isArray(value)) return value.map(spoil);
  if (typeof value !== 'object') return value;
  if ('@value' in value) return /[_ ]/.test(value['@language']) ? { '@id': RELATIVE } : value;
  const id = (text) => (text !== null && (isBlank(text) || isValidIri(text)) ? text : RELATIVE);
  const entry = ([key, inner]) => {
    if (key === '@id') return [key, id(inner)];
    if (key === '@type') return [key, inner.map(id)];
    return [key.startsWith('@') || id(key) === key ? key : `${RELATIVE}-${hash(key)}`, spoil(inner)];
  };
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== '@index')
      .map(entry),
  );
}

/** What plain jsonld.js makes of a record, less the statements that a store would refuse. */
export async function reference(context, record) {
  const documentLoader = (url) => Promise.reject(new Error(`not loading ${url}`));
  const expanded = await jsonld.expand(record, { expandContext: { '@context': context }, base: null, documentLoader });
  const quads = await jsonld.toRDF(spoil(expanded), { skipExpansion: true });
  return quads.filter(({ object }) => object !== null).map(fromRdfQuad);
}
