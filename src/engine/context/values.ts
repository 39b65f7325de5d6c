import { isValidIri } from '../../base/rdf/iri.js';
import { iri, literal, taggedLiteral, typedLiteral, type Term } from '../../base/rdf/term.js';
import { expand } from '../../base/rdf/vocabulary.js';

export type Scalar = string | number | boolean;

const XSD_DOUBLE = expand('xsd:double');
const RDF_LANG_STRING = expand('rdf:langString');
const INTEGER_END = `"^^${iri(expand('xsd:integer'))}`;
const TRUE = typedLiteral('true', expand('xsd:boolean'));
const FALSE = typedLiteral('false', expand('xsd:boolean'));

// The grammar of BCP 47, without the irregular tags that it keeps for history's sake.
const PRIVATE_USE = 'x(?:-[a-z0-9]{1,8})+';
const LANGUAGE_TAG = new RegExp(
  '^(?:(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\\d{3}))?' +
    `(?:-(?:[a-z0-9]{5,8}|\\d[a-z0-9]{3}))*(?:-[0-9a-wyz](?:-[a-z0-9]{2,8})+)*(?:-${PRIVATE_USE})?|${PRIVATE_USE})$`,
  'i',
);

export function isLanguageTag(text: string): boolean {
  return LANGUAGE_TAG.test(text);
}

export function isDatatype(text: string): boolean {
  return text !== RDF_LANG_STRING && isValidIri(text);
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

/** The literal for a JSON value, by JSON-LD's rules. The datatype must have passed `isDatatype`. */
export function scalarLiteral(value: Scalar, datatype?: string): Term {
  if (typeof value === 'string') return datatype === undefined ? literal(value) : typedLiteral(value, datatype);
  if (typeof value === 'boolean') {
    if (datatype !== undefined) return typedLiteral(String(value), datatype);
    return value ? TRUE : FALSE;
  }
  if (!Number.isInteger(value) || Math.abs(value) >= 1e21 || datatype === XSD_DOUBLE) {
    return typedLiteral(doubleText(value), datatype ?? XSD_DOUBLE);
  }
  const digits = Number.isSafeInteger(value) ? String(value) : value.toFixed(0);
  return datatype === undefined ? `"${digits}${INTEGER_END}` : typedLiteral(digits, datatype);
}

function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  return value.toExponential(15).replace(/(\d)0*e\+?/, '$1E');
}

/** The literal for a value whose datatype or language comes from the record; nothing if that is ill-formed. */
export function checkedLiteral(value: Scalar, datatype?: string, language?: string): Term | undefined {
  if (language !== undefined) return isLanguageTag(language) ? taggedLiteral(String(value), language) : undefined;
  return datatype === undefined || isDatatype(datatype) ? scalarLiteral(value, datatype) : undefined;
}

/** The term for an IRI; nothing if it is relative or ill-formed. */
export function checkedIri(text: string): Term | undefined {
  return isValidIri(text) ? iri(text) : undefined;
}
