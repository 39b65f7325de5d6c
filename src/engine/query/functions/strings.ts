import { createHash } from 'node:crypto';
import { isPlainString, literal, type Term } from '../../../base/rdf/term.js';
import { isString, tagOf, textOf, xsdTypeOf } from './literals.js';
import { integerTerm } from './numbers.js';

const SURROGATE = /[\ud800-\udfff]/;
const LARGEST_INTEGER = 2n ** 32n - 1n;

/** A function of two strings. The second must have no language, or that of the first. */
function onPair<Result>(calculate: (text: string, other: string, tag: string) => Result) {
  return (a: Term, b: Term): Result | undefined => {
    if (!isString(a) || !isString(b)) return undefined;
    const tag = tagOf(a);
    return isPlainString(b) || tagOf(b) === tag ? calculate(textOf(a), textOf(b), tag) : undefined;
  };
}

function onText(calculate: (text: string, tag: string) => Term) {
  return (term: Term): Term | undefined => (isString(term) ? calculate(textOf(term), tagOf(term)) : undefined);
}

function hash(algorithm: string) {
  return (term: Term): Term | undefined =>
    isPlainString(term) ? `"${createHash(algorithm).update(textOf(term)).digest('hex')}"` : undefined;
}

function concat(...terms: Term[]): Term | undefined {
  let escaped = '';
  let commonTag: string | undefined;
  for (const term of terms) {
    if (!isString(term)) return undefined;
    const tag = tagOf(term);
    escaped += term.slice(1, -1 - tag.length);
    commonTag = commonTag === undefined || commonTag === tag ? tag : '';
  }
  return `"${escaped}"${commonTag ?? ''}`;
}

/** A position or a length, if it is one that Oxigraph takes: a whole number that fits its 32 bits. */
function countOf(term: Term): number | undefined {
  const digits = /^"(\d+)"/.exec(term)?.[1];
  return digits && xsdTypeOf(term) === 'integer' && BigInt(digits) <= LARGEST_INTEGER ? Number(digits) : undefined;
}

function substring(term: Term, position: Term, length?: Term): Term | undefined {
  const start = countOf(position);
  const count = length === undefined ? Infinity : countOf(length);
  if (!isString(term) || !start || count === undefined) return undefined;
  const text = textOf(term);
  const [from, to] = [start - 1, start - 1 + count];
  return literal(SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to)) + tagOf(term);
}

function languageMatches(tag: Term, range: Term): boolean | undefined {
  if (!isPlainString(tag) || !isPlainString(range)) return undefined;
  if (range === '"*"') return tag !== '""';
  const normal = (term: Term): string => `${textOf(term).replace(/[A-Z]+/g, (letters) => letters.toLowerCase())}-`;
  return normal(tag).startsWith(normal(range));
}

const percentEncoded = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

export const STRING_FUNCTIONS = {
  concat,
  substr: substring,
  strlen: onText((text) => integerTerm(SURROGATE.test(text) ? [...text].length : text.length)),
  ucase: onText((text, tag) => literal(text.toUpperCase()) + tag),
  lcase: onText((text, tag) => literal(text.toLowerCase()) + tag),
  encode_for_uri: onText((text) => `"${encodeURIComponent(text).replace(/[!'()*]/g, percentEncoded)}"`),
  strbefore: onPair((text, mark, tag) => {
    const at = text.indexOf(mark);
    return at === -1 ? '""' : literal(text.slice(0, at)) + tag;
  }),
  strafter: onPair((text, mark, tag) => {
    const at = text.indexOf(mark);
    return at === -1 ? '""' : literal(text.slice(at + mark.length)) + tag;
  }),
  md5: hash('md5'),
  sha1: hash('sha1'),
  sha256: hash('sha256'),
  sha384: hash('sha384'),
  sha512: hash('sha512'),
};

export const STRING_TESTS = {
  contains: onPair((text, part) => text.includes(part)),
  strstarts: onPair((text, start) => text.startsWith(start)),
  strends: onPair((text, end) => text.endsWith(end)),
  langmatches: languageMatches,
};
