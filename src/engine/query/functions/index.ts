import type { Term } from '../../../base/rdf/term.js';
import { Unsupported } from '../../unsupported.js';
import { CAST_FUNCTIONS } from './casts.js';
import { COMPARISONS } from './comparison.js';
import { DATE_FUNCTIONS } from './dates.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { regexReplace, regexTest } from './regex.js';
import { STRING_FUNCTIONS, STRING_TESTS } from './strings.js';
import { iriOf, TERM_FUNCTIONS, TERM_TESTS } from './terms.js';

/** A function on terms in their stored form. Undefined is SPARQL's error. */
export type Builtin<Result> = (...args: Term[]) => Result | undefined;

const TESTS: Record<string, Builtin<boolean>> = { ...COMPARISONS, ...STRING_TESTS, ...TERM_TESTS };
const FUNCTIONS: Record<string, Builtin<Term>> = {
  ...CAST_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...TERM_FUNCTIONS,
};

/** The function of this name, if it is one that answers yes or no. Of `args`, only the constants matter. */
export function findTest(name: string, args: readonly unknown[]): Builtin<boolean> | undefined {
  return name === 'regex' ? regexTest(args) : TESTS[name];
}

export function findFunction(name: string, args: readonly unknown[], base: string | undefined): Builtin<Term> {
  if (name === 'replace') return regexReplace(args);
  if (name === 'iri' || name === 'uri') return (term) => iriOf(term, base);
  if (name === 'bnode' && args.length > 0) throw new Unsupported('BNODE with an argument');
  const isIri = name.includes(':');
  const found = FUNCTIONS[name];
  if (!found || (isIri && args.length !== 1))
    throw new Unsupported(isIri ? `the function <${name}>` : `${name.toUpperCase()}()`);
  return found;
}
