import { datatypeOf, languageOf, literal, taggedLiteral, typedLiteral, valueOf, type Term } from '../base/rdf/term.js';
import { expand, PREFIXES } from '../base/rdf/vocabulary.js';
import { parseDate, parseDuration } from './dates.js';

/** Text without the space around it and without the marks that catalogues put around a leading article. */
export function cleanText(text: string): string {
  return text.replace(/[\u0098\u009c]/g, '').trim();
}

export function parseBoolean(text: string): string | undefined {
  if (/^(?:true|1)$/i.test(text)) return 'true';
  return /^(?:false|0)$/i.test(text) ? 'false' : undefined;
}

export function parseDecimal(text: string): string | undefined {
  const [, sign, whole, fraction = ''] = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = `${whole || '0'}${fraction && `.${fraction}`}`;
  return sign === '-' && digits !== '0' ? `-${digits}` : digits;
}

function parseInteger(text: string): string | undefined {
  return text.includes('.') ? undefined : parseDecimal(text);
}

function parseDouble(text: string): string | undefined {
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return undefined;
  return String(Number(text)).replace('Infinity', 'INF');
}

/** The fewest digits that name the same 32-bit number. */
function parseFloat32(text: string): string | undefined {
  if (parseDouble(text) === undefined) return undefined;
  const value = Math.fround(Number(text));
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits))).replace('Infinity', 'INF');
}

const INTEGER_TYPES =
  'integer int long short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger ' +
  'unsignedLong unsignedInt unsignedShort unsignedByte';

type CanonicalForm = readonly [parse: (text: string) => string | undefined, datatype: string];

const CANONICAL_FORMS = new Map<string, CanonicalForm>([
  ...INTEGER_TYPES.split(' ').map((name): [string, CanonicalForm] => [
    PREFIXES.xsd + name,
    [parseInteger, expand('xsd:integer')],
  ]),
  [expand('xsd:decimal'), [parseDecimal, expand('xsd:decimal')]],
  [expand('xsd:double'), [parseDouble, expand('xsd:double')]],
  [expand('xsd:float'), [parseFloat32, expand('xsd:float')]],
  [expand('xsd:boolean'), [parseBoolean, expand('xsd:boolean')]],
  [expand('xsd:date'), [parseDate, expand('xsd:date')]],
  [expand('xsd:dateTime'), [parseDate, expand('xsd:dateTime')]],
  [expand('xsd:dateTimeStamp'), [parseDate, expand('xsd:dateTime')]],
  [expand('xsd:duration'), [parseDuration, expand('xsd:duration')]],
  [expand('xsd:yearMonthDuration'), [parseDuration, expand('xsd:duration')]],
  [expand('xsd:dayTimeDuration'), [parseDuration, expand('xsd:duration')]],
]);

const CLEAN_PLAIN_STRING = /^"[^\s\\"](?:[^\\]*[^\s\\])?"$/;

/**
 * The canonical form of a literal, however an engine or store spelled it. Empty text gives nothing. A value that does
 * not fit its datatype stays as it is.
 */
export function canonicalLiteral(term: Term): Term | undefined {
  if (CLEAN_PLAIN_STRING.test(term)) return term;
  const text = cleanText(valueOf(term));
  if (text === '') return undefined;
  const language = languageOf(term);
  if (language) return taggedLiteral(text, language);
  const datatype = datatypeOf(term);
  if (datatype === expand('xsd:string')) return literal(text);
  const form = CANONICAL_FORMS.get(datatype);
  const canonical = form?.[0](text);
  return form && canonical ? typedLiteral(canonical, form[1]) : term;
}
