// A search as people write it. A URL's parameters and a command's flags are both read here.
import { UsageError } from '../../base/errors.js';
import { didYouMean } from '../../base/text.js';
import { rorOf } from '../answers/agreement.js';
import { FACETS, type Facet, type Filters } from './facets.js';

export interface Query {
  /** Words of a name, or an identifier. */
  readonly q: string;
  readonly filters: Filters;
}

export const LONGEST_TEXT = 500;

export const QUERY_PARAMETERS = ['q', ...FACETS.map(({ name }) => name)];

/** A value that cannot be right is a `UsageError`. Other parameters are passed over. */
export function parseQuery(parameters: URLSearchParams): Query {
  const q = parameters.get('q')?.trim() ?? '';
  if (q.length > LONGEST_TEXT) throw new UsageError(`q is longer than ${LONGEST_TEXT} characters`);
  const chosen = FACETS.map((facet) => [facet.name, valuesOf(facet, parameters)] as const);
  const institution = institutionIn(parameters);
  const filters = Object.fromEntries(chosen.filter(([, values]) => values.length > 0));
  return { q, filters: institution ? { ...filters, institution: [institution] } : filters };
}

/** The institution that the parameters name, as the address of its ROR id. */
export function institutionIn(parameters: URLSearchParams): string | undefined {
  try {
    const [institution, other] = new Set(parameters.getAll('institution').filter(Boolean).map(rorOf));
    if (other) throw new UsageError('give only one');
    return institution;
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`institution: ${error.message}`) : error;
  }
}

function valuesOf({ name, choices }: Facet, parameters: URLSearchParams): string[] {
  const values = parameters.getAll(name).flatMap((value) => value.trim() || []);
  return [...new Set(choices ? values.map((value) => choice(name, value, Object.keys(choices))) : values)];
}

function choice<Choice extends string>(name: string, text: string, known: readonly Choice[]): Choice {
  const found = known.find((each) => each.toLowerCase() === text.toLowerCase());
  if (found) return found;
  throw new UsageError(`${name} cannot be "${text}". It takes: ${known.join(', ')}.${didYouMean(text, known)}`);
}
