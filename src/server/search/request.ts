import { parseQuery, QUERY_PARAMETERS, type Query } from '../../journal/search/query.js';
import { wholeNumber } from '../parameters.js';

/** A search as a URL holds it. */
export interface SearchRequest extends Query {
  /** From 1. */
  readonly page: number;
  readonly limit: number;
}

export const PAGE_SIZE = 20;
export const LARGEST_PAGE = 200;

export const SEARCH_PARAMETERS = [...QUERY_PARAMETERS, 'page', 'limit'];

export function parseSearch(parameters: URLSearchParams): SearchRequest {
  return {
    ...parseQuery(parameters),
    page: wholeNumber(parameters, 'page') ?? 1,
    limit: wholeNumber(parameters, 'limit', LARGEST_PAGE) ?? PAGE_SIZE,
  };
}

/** The query string of a search, with its `?`. Defaults are left out. */
export function searchString({ q = '', filters = {}, page = 1, limit = PAGE_SIZE }: Partial<SearchRequest>): string {
  const parameters = new URLSearchParams(q ? { q } : {});
  for (const [name, values] of Object.entries(filters)) for (const value of values) parameters.append(name, value);
  if (page > 1) parameters.set('page', String(page));
  if (limit !== PAGE_SIZE) parameters.set('limit', String(limit));
  return parameters.size > 0 ? `?${parameters.toString()}` : '';
}
