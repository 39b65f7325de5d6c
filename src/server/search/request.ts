import { UsageError } from '../../base/errors.js';
import { rorOf } from '../../journal/answers/agreement.js';
import { FACETS, type Facet, type Filters } from '../../journal/search/facets.js';
import { didYouMean } from '../../base/text.js';
import { wholeNumber } from '../parameters.js';
import { RequestError } from '../request-error.js';

/** A search as a URL holds it. */
export interface SearchRequest {
  readonly q: string;
  readonly filters: Filters;
  /** From 1. */
  readonly page: number;
  readonly limit: number;
}

export const PAGE_SIZE = 20;
export const LARGEST_PAGE = 200;
export const LONGEST_TEXT = 500;

export const SEARCH_PARAMETERS = ['q', ...FACETS.map(({ name }) => name), 'page', 'limit'];

export function parseSearch(parameters: URLSearchParams): SearchRequest {
  const q = parameters.get('q')?.trim() ?? '';
  if (q.length > LONGEST_TEXT) throw new RequestError(400, `q is longer than ${LONGEST_TEXT} characters`);
  const chosen = FACETS.map((facet) => [facet.name, valuesOf(facet, parameters)] as const);
  const institution = institutionIn(parameters);
  const filters = Object.fromEntries(chosen.filter(([, values]) => values.length > 0));
  return {
    q,
    filters: institution ? { ...filters, institution: [institution] } : filters,
    page: wholeNumber(parameters, 'page') ?? 1,
    limit: wholeNumber(parameters, 'limit', LARGEST_PAGE) ?? PAGE_SIZE,
  };
}

/** The institution that a request names, as the address of its ROR id. */
export function institutionIn(parameters: URLSearchParams): string | undefined {
  try {
    const [institution, other] = new Set(parameters.getAll('institution').filter(Boolean).map(rorOf));
    if (other) throw new UsageError('give only one');
    return institution;
  } catch (error) {
    throw error instanceof UsageError ? new RequestError(400, `institution: ${error.message}`) : error;
  }
}

/** The query string of a search, with its `?`. Defaults are left out. */
export function searchString({ q = '', filters = {}, page = 1, limit = PAGE_SIZE }: Partial<SearchRequest>): string {
  const parameters = new URLSearchParams(q ? { q } : {});
  for (const [name, values] of Object.entries(filters)) for (const value of values) parameters.append(name, value);
  if (page > 1) parameters.set('page', String(page));
  if (limit !== PAGE_SIZE) parameters.set('limit', String(limit));
  return parameters.size > 0 ? `?${parameters.toString()}` : '';
}

function valuesOf({ name, choices }: Facet, parameters: URLSearchParams): string[] {
  const values = [...new Set(parameters.getAll(name).filter(Boolean))];
  const wrong = choices && values.find((value) => !Object.hasOwn(choices, value));
  if (!wrong) return values;
  const known = Object.keys(choices);
  throw new RequestError(
    400,
    `${name} cannot be "${wrong}". It takes: ${known.join(', ')}.${didYouMean(wrong, known)}`,
  );
}
