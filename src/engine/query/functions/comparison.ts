import { isPlainString, type Term } from '../../../base/rdf/term.js';
import { evaluateOnOxigraph } from '../oxigraph.js';
import { dayOf } from './dates.js';
import { askAbout, FALSE, isString, isTyped, tagOf, textOf, TRUE, xsdSuffix, xsdTypeOf } from './literals.js';
import { numericOf } from './numbers.js';

const DOUBLE_NAN = `"NaN${xsdSuffix('double')}`;
const FLOAT_NAN = `"NaN${xsdSuffix('float')}`;

const truthIn = (answer: Term | undefined): boolean | undefined => (answer === undefined ? undefined : answer === TRUE);

/** The kind of a typed literal that is known to be valid. Values of different kinds are never equal. */
function kindOf(term: Term): 'boolean' | 'number' | 'day' | undefined {
  if (term === TRUE || term === FALSE) return 'boolean';
  return numericOf(term) ? 'number' : dayOf(term) ? 'day' : undefined;
}

export function equals(a: Term, b: Term): boolean | undefined {
  if (a === b) return a !== DOUBLE_NAN && a !== FLOAT_NAN;
  if (isTyped(a)) return equalsTyped(a, b);
  return isTyped(b) && equalsTyped(b, a);
}

function equalsTyped(typed: Term, other: Term): boolean | undefined {
  if (isPlainString(other)) {
    if (kindOf(typed)) return false;
    // Every string compares alike here, so one stands in for all, and Oxigraph's cached answer is reused.
    return truthIn(askAbout([typed], `(${typed} = "")`));
  }
  if (!isTyped(other)) return false;
  const difference = differenceOf(typed, other);
  if (difference !== undefined) return difference === 0;
  const kinds = [kindOf(typed), kindOf(other)];
  if (kinds[0] && kinds[1] && (kinds[0] !== 'day' || kinds[1] !== 'day')) return false;
  return truthIn(askAbout([typed, other], `(${typed} = ${other})`));
}

/** Negative if `a` comes first, for the pairs of typed literals that can be compared without Oxigraph. */
function differenceOf(a: Term, b: Term): number | undefined {
  const first = numericOf(a);
  const second = first && numericOf(b);
  if (first && second) return first.value - second.value;
  // The same length means the same type and the same zone.
  if (a.length === b.length && dayOf(a) && dayOf(b)) return a < b ? -1 : Number(a > b);
  return undefined;
}

function ordering(operator: string, holds: (difference: number) => boolean) {
  return (a: Term, b: Term): boolean | undefined => {
    if (isString(a) && isString(b)) {
      // UTF-8 sorts by code point, as SPARQL does; JavaScript's own order is that of UTF-16.
      return tagOf(a) === tagOf(b) ? holds(Buffer.compare(Buffer.from(textOf(a)), Buffer.from(textOf(b)))) : undefined;
    }
    const difference = differenceOf(a, b);
    if (difference !== undefined) return holds(difference);
    if (xsdTypeOf(a) && xsdTypeOf(b)) return truthIn(evaluateOnOxigraph(`(${a} ${operator} ${b})`));
    return a === b ? holds(0) : undefined;
  };
}

export const COMPARISONS = {
  '=': equals,
  '!=': (a: Term, b: Term): boolean | undefined => {
    const same = equals(a, b);
    return same === undefined ? undefined : !same;
  },
  '<': ordering('<', (difference) => difference < 0),
  '>': ordering('>', (difference) => difference > 0),
  '<=': ordering('<=', (difference) => difference <= 0),
  '>=': ordering('>=', (difference) => difference >= 0),
};
