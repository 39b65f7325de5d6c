import {
  datatypeOf,
  isBlankNode,
  isIri,
  isLiteral,
  isPlainString,
  languageOf,
  literal,
  type Term,
} from '../../../base/rdf/term.js';
import { PREFIXES } from '../../../base/rdf/vocabulary.js';
import { newBlankNode } from '../blank-nodes.js';
import { evaluateOnOxigraph } from '../oxigraph.js';
import { absoluteIri } from '../absolute-iri.js';
import { storedForm } from '../stored-form.js';
import { askAbout, FALSE, textOf, TRUE } from './literals.js';
import { numericOf } from './numbers.js';

const XSD_STRING = `<${PREFIXES.xsd}string>`;
const USUAL_LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?$/i;
const USUAL_IRI = /^"(?:https?:\/\/[\w.-]+\/|urn:\w)[\w.~:/=&+,-]*"$/;

export function isLanguageTag(text: string): boolean {
  return USUAL_LANGUAGE_TAG.test(text) || (text !== '' && !!evaluateOnOxigraph(`STRLANG("", ${literal(text)})`));
}

export function stringOf(term: Term): Term | undefined {
  if (isPlainString(term)) return term;
  if (isIri(term)) return literal(term.slice(1, -1));
  return isLiteral(term) ? term.slice(0, term.lastIndexOf('"') + 1) : undefined;
}

export function iriOf(term: Term, base: string | undefined): Term | undefined {
  if (isIri(term)) return term;
  if (USUAL_IRI.test(term)) return `<${term.slice(1, -1)}>`;
  const resolved = isPlainString(term) ? absoluteIri(textOf(term), base) : undefined;
  return resolved && `<${resolved}>`;
}

function withDatatype(text: Term, datatype: Term): Term | undefined {
  if (!isPlainString(text) || !isIri(datatype)) return undefined;
  return datatype === XSD_STRING ? text : storedForm(`${text}^^${datatype}`);
}

function withLanguage(text: Term, tag: Term): Term | undefined {
  if (!isPlainString(text) || !isPlainString(tag)) return undefined;
  const language = textOf(tag);
  return isLanguageTag(language) ? `${text}@${language.toLowerCase()}` : undefined;
}

function isNumeric(term: Term): boolean {
  if (term === TRUE || term === FALSE) return false;
  return numericOf(term) !== undefined || askAbout([term], `isNumeric(${term})`) === TRUE;
}

export const TERM_FUNCTIONS = {
  str: stringOf,
  lang: (term: Term): Term | undefined => (isLiteral(term) ? `"${languageOf(term)}"` : undefined),
  datatype: (term: Term): Term | undefined => (isLiteral(term) ? `<${datatypeOf(term)}>` : undefined),
  strdt: withDatatype,
  strlang: withLanguage,
  bnode: newBlankNode,
};

export const TERM_TESTS = {
  isiri: isIri,
  isuri: isIri,
  isblank: isBlankNode,
  isliteral: isLiteral,
  isnumeric: isNumeric,
  sameterm: (a: Term, b: Term): boolean => a === b,
};
