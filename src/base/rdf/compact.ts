import { isIri, isLiteral, type Term } from './term.js';
import { RDF_TYPE } from './vocabulary.js';

/** Writes a term the short way, as Turtle would with these prefixes. It is for people to read. */
export function compactTerm(term: Term, prefixes: Readonly<Record<string, string>>): string {
  if (term === RDF_TYPE) return 'a';
  if (isLiteral(term)) return term.replace(/(?<="\^\^)<[^>]*>$/, (datatype) => compactTerm(datatype, prefixes));
  if (!isIri(term)) return term;
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    const local = term.slice(namespace.length + 1, -1);
    if (term.startsWith(namespace, 1) && /^[\w-]*$/.test(local)) return `${prefix}:${local}`;
  }
  return term;
}
