/**
 * Inside the pipeline an RDF term is its N-Triples text: `<iri>`, `_:label`, `"text"`, `"text"@en` or
 * `"1"^^<datatype>`. Each term has one spelling, so `===` compares terms and writing N-Quads is concatenation.
 * Make terms only with the functions here. The public API speaks RDF/JS instead (see `rdfjs.ts`).
 */
export type Term = string;

export interface Statement {
  readonly subject: Term;
  readonly predicate: Term;
  readonly object: Term;
  readonly graph: Term;
}

export const DEFAULT_GRAPH: Term = '';

const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';
const RDF_LANG_STRING = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#langString';

const QUOTE = 0x22;
const LESS_THAN = 0x3c;
const UNDERSCORE = 0x5f;

// Beyond what N-Quads demands, whatever could steer a terminal or end a line is escaped too.
const MAY_NEED_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]/;
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]/g;
const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|(.))/g;
const ESCAPED: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const UNESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const MAY_BREAK_IRI = /[\0-\x20<>"{}|^`\\\x7f-\x9f\u2028\u2029\ud800-\udfff]/;
const BREAKS_IRI = /[\0-\x20<>"{}|^`\\\x7f-\x9f\u2028\u2029]/g;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** An IRI term. A character that would break N-Quads is percent-encoded. */
export function iri(value: string): Term {
  return `<${MAY_BREAK_IRI.test(value) ? value.toWellFormed().replace(BREAKS_IRI, encodeURIComponent) : value}>`;
}

export function blankNode(label: string | number): Term {
  return `_:${label}`;
}

/** A plain string. A lone surrogate, which no encoding can hold, becomes U+FFFD. */
export function literal(text: string): Term {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  return `"${text.toWellFormed().replace(NEEDS_ESCAPE, (character) => ESCAPED[character] ?? unicodeEscape(character))}"`;
}

export function taggedLiteral(text: string, language: string): Term {
  return `${literal(text)}@${language.toLowerCase()}`;
}

export function typedLiteral(text: string, datatype: string): Term {
  return datatype === XSD_STRING ? literal(text) : `${literal(text)}^^${iri(datatype)}`;
}

export function isIri(term: Term): boolean {
  return term.charCodeAt(0) === LESS_THAN;
}

export function isBlankNode(term: Term): boolean {
  return term.charCodeAt(0) === UNDERSCORE;
}

export function isLiteral(term: Term): boolean {
  return term.charCodeAt(0) === QUOTE;
}

/** A literal with neither a language nor a datatype other than `xsd:string`. */
export function isPlainString(term: Term): boolean {
  return term.charCodeAt(term.length - 1) === QUOTE;
}

/** The IRI, the blank node's label or the literal's text. */
export function valueOf(term: Term): string {
  if (isIri(term)) return term.slice(1, -1);
  if (!isLiteral(term)) return term.slice(2);
  const text = term.slice(1, term.lastIndexOf('"'));
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (UNESCAPED[character] ?? character),
  );
}

/** A literal's language, or the empty string. */
export function languageOf(term: Term): string {
  const end = term.lastIndexOf('"');
  return term[end + 1] === '@' ? term.slice(end + 2) : '';
}

/** A literal's datatype IRI. */
export function datatypeOf(term: Term): string {
  const end = term.lastIndexOf('"');
  if (end === term.length - 1) return XSD_STRING;
  return term[end + 1] === '@' ? RDF_LANG_STRING : term.slice(end + 4, -1);
}

export function statement(subject: Term, predicate: Term, object: Term, graph: Term = DEFAULT_GRAPH): Statement {
  return { subject, predicate, object, graph };
}
