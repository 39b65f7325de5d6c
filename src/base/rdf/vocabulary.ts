import type { Term } from './term.js';

/** The prefixes of the model. Mappings and queries may use them without declaring them. */
export const PREFIXES = {
  dcterms: 'http://purl.org/dc/terms/',
  fabio: 'http://purl.org/spar/fabio/',
  pad: 'http://purl.org/job/pad/',
  pf: 'urn:padflow:term:',
  prism: 'http://prismstandard.org/namespaces/basic/2.0/',
  pro: 'http://purl.org/spar/pro/',
  pso: 'http://purl.org/spar/pso/',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  schema: 'https://schema.org/',
  scpo: 'http://purl.org/job/scpo/',
  wd: 'http://www.wikidata.org/entity/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
} as const;

export type PrefixedName = `${keyof typeof PREFIXES}:${string}`;

/** The IRI that a prefixed name of the model stands for. */
export function expand(name: PrefixedName): string {
  const colon = name.indexOf(':');
  return PREFIXES[name.slice(0, colon) as keyof typeof PREFIXES] + name.slice(colon + 1);
}

const named = new Map<PrefixedName, Term>();

/** The term for a prefixed name of the model, as in `term('schema:name')`. */
export function term(name: PrefixedName): Term {
  let known = named.get(name);
  if (known === undefined) named.set(name, (known = ['<', expand(name), '>'].join('')));
  return known;
}

export const RDF_TYPE = term('rdf:type');
