import { isLiteral, isPlainString, valueOf, type Term } from '../../../base/rdf/term.js';
import { PREFIXES } from '../../../base/rdf/vocabulary.js';
import { evaluateOnOxigraph } from '../oxigraph.js';

/** The end of a literal of an XSD type, after its text. */
export const xsdSuffix = (name: string): string => `"^^<${PREFIXES.xsd}${name}>`;

const XSD_START = xsdSuffix('').slice(0, -1);
const GREATER_THAN = 0x3e;

export const TRUE: Term = `"true${xsdSuffix('boolean')}`;
export const FALSE: Term = `"false${xsdSuffix('boolean')}`;

export function booleanTerm(truth: boolean): Term {
  return truth ? TRUE : FALSE;
}

export function isTyped(term: Term): boolean {
  return term.charCodeAt(term.length - 1) === GREATER_THAN && isLiteral(term);
}

/** A plain string, or one with a language. */
export function isString(term: Term): boolean {
  return isLiteral(term) && term.charCodeAt(term.length - 1) !== GREATER_THAN;
}

/** The local name of a literal's XSD datatype, if it has one besides `string`. */
export function xsdTypeOf(term: Term): string | undefined {
  if (!isTyped(term)) return undefined;
  const end = term.lastIndexOf('"');
  return term.startsWith(XSD_START, end) ? term.slice(end + XSD_START.length, -1) : undefined;
}

/** The text of a string. Quicker than `valueOf` for the usual one. */
export function textOf(term: Term): string {
  return isPlainString(term) && !term.includes('\\') ? term.slice(1, -1) : valueOf(term);
}

/** A string's `@language`, or nothing. */
export function tagOf(term: Term): string {
  return isPlainString(term) ? '' : term.slice(term.lastIndexOf('"') + 1);
}

/** Has Oxigraph evaluate one call. That is needed only for XSD values: on any other term the call is an error. */
export function askAbout(terms: readonly Term[], expression: string): Term | undefined {
  return terms.every(xsdTypeOf) ? evaluateOnOxigraph(expression) : undefined;
}

/** The effective boolean value. */
export function truthOf(term: Term): boolean | undefined {
  if (isPlainString(term)) return term.length > 2;
  if (term === TRUE || term === FALSE) return term === TRUE;
  const truth = askAbout([term], `IF(${term}, true, false)`);
  return truth === undefined ? undefined : truth === TRUE;
}
