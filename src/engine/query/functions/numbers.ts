import type { Term } from '../../../base/rdf/term.js';
import { evaluateOnOxigraph } from '../oxigraph.js';
import { askAbout, xsdSuffix, xsdTypeOf } from './literals.js';

type NumberType = 'integer' | 'decimal' | 'double';

/** A number that JavaScript handles exactly as Oxigraph does. Floats, infinities and long numbers are not. */
export interface Numeric {
  readonly type: NumberType;
  readonly value: number;
}

const SUFFIXES = { integer: xsdSuffix('integer'), decimal: xsdSuffix('decimal'), double: xsdSuffix('double') };
const NUMBER =
  /^"(-?\d{1,15})"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#integer>$|^"(-?\d{1,9}(?:\.\d{1,6})?)"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#decimal>$|^"(-?\d{1,21}(?:\.\d+)?)"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#double>$/;

/** Oxigraph's decimals have 18 places; those of a `Numeric` have at most 6. */
const PLACES = 18;
const ONE = 10n ** BigInt(PLACES);

export function numericOf(term: Term): Numeric | undefined {
  const match = NUMBER.exec(term);
  if (!match) return undefined;
  if (match[1]) return { type: 'integer', value: Number(match[1]) };
  return match[2] ? { type: 'decimal', value: Number(match[2]) } : { type: 'double', value: Number(match[3]) };
}

export function integerTerm(value: number): Term {
  return `"${value}${SUFFIXES.integer}`;
}

/** Undefined if the number is not one that JavaScript writes as Oxigraph does. */
export function numberTerm(type: NumberType, value: number): Term | undefined {
  const size = Math.abs(value);
  if (!(size <= Number.MAX_SAFE_INTEGER) || (size < 1e-6 && size > 0)) return undefined;
  const text = type === 'double' && Object.is(value, -0) ? '-0' : String(value);
  return isHalfway(value, text) ? undefined : `"${text}${SUFFIXES[type]}`;
}

/** Of two shortest spellings that are equally near, JavaScript takes the even one and Oxigraph the larger. */
function isHalfway(value: number, shortest: string): boolean {
  return shortest.length > 16 && value.toPrecision(40).replace(/0+$/, '').length === shortest.length + 1;
}

function scaled({ type, value }: Numeric): bigint {
  return type === 'integer' ? BigInt(value) * ONE : (BigInt(Math.round(value * 1e6)) * ONE) / 1_000_000n;
}

function decimalTerm(value: bigint): Term {
  const digits = String(value < 0n ? -value : value).padStart(PLACES + 1, '0');
  const text = `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, '');
  return `"${value < 0n ? '-' : ''}${text}${SUFFIXES.decimal}`;
}

function arithmetic(
  operator: string,
  onNumbers: (a: number, b: number) => number,
  onDecimals: (a: bigint, b: bigint) => bigint,
) {
  const calculate = (a: Numeric, b: Numeric): Term | undefined => {
    if (a.type === 'double' || b.type === 'double') return numberTerm('double', onNumbers(a.value, b.value));
    if (a.type === 'integer' && b.type === 'integer' && operator !== '/') {
      return numberTerm('integer', onNumbers(a.value, b.value));
    }
    // Oxigraph has rules of its own for products and quotients of zero and of large decimals.
    const isOrdinary = ({ value }: Numeric): boolean => value !== 0 && Math.abs(value) < 1e9;
    if ((operator === '*' || operator === '/') && !(isOrdinary(a) && isOrdinary(b))) return undefined;
    return decimalTerm(onDecimals(scaled(a), scaled(b)));
  };
  return (left: Term, right: Term): Term | undefined => {
    const a = numericOf(left);
    const b = numericOf(right);
    return (a && b && calculate(a, b)) ?? askForResult(left, operator, right);
  };
}

function askForResult(left: Term, operator: string, right: Term): Term | undefined {
  if (!xsdTypeOf(left) || !xsdTypeOf(right)) return undefined;
  // Oxigraph may swap the sides of +, and then fails to add a duration to a date. So it gets both orders.
  const swapped = operator === '+' ? `(${right} ${left})` : '';
  return evaluateOnOxigraph(`?a ${operator} ?b`, { values: `VALUES (?a ?b) { (${left} ${right}) ${swapped} }` });
}

function unary(name: string, calculate: (value: number, type: NumberType) => number) {
  return (term: Term): Term | undefined => {
    const number = numericOf(term);
    return (
      (number && numberTerm(number.type, calculate(number.value, number.type))) ?? askAbout([term], `${name}(${term})`)
    );
  };
}

export const NUMBER_FUNCTIONS = {
  '+': arithmetic(
    '+',
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  '-': arithmetic(
    '-',
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    '*',
    (a, b) => a * b,
    (a, b) => (a * b) / ONE,
  ),
  '/': arithmetic(
    '/',
    (a, b) => a / b,
    (a, b) => (a * ONE) / b,
  ),
  uplus: unary('+', (value) => value),
  uminus: unary('-', (value) => -value),
  abs: unary('ABS', Math.abs),
  ceil: unary('CEIL', Math.ceil),
  floor: unary('FLOOR', Math.floor),
  // Oxigraph rounds half a double away from zero.
  round: unary('ROUND', (value, type) => (type === 'double' && value < 0 ? -Math.round(-value) : Math.round(value))),
};
