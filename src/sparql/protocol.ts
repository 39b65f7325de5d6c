import type { RequestOptions } from '../base/http/request.js';
import { DEFAULT_TIMEOUT, type SparqlRequestOptions } from './options.js';
import { withPrefixes } from './syntax.js';

export type Operation = 'query' | 'update';

/** Servers and proxies refuse long URLs, some from 2 kB on. */
const LONGEST_URL = 2000;

const GRAPH_PARAMETERS = {
  query: ['default-graph-uri', 'named-graph-uri'],
  update: ['using-graph-uri', 'using-named-graph-uri'],
} as const;

// A space is %20, as not every server reads a plus in a URL as one.
const encode = (pairs: [string, string][]): string => new URLSearchParams(pairs).toString().replaceAll('+', '%20');

function withParameters(endpoint: URL, encoded: string): URL {
  const url = new URL(endpoint);
  url.search = [url.search, encoded].filter(Boolean).join('&');
  return url;
}

/** An operation as an HTTP request of the SPARQL 1.1 Protocol. */
export function protocolRequest(
  endpoint: URL,
  operation: Operation,
  source: string,
  accept: string,
  options: SparqlRequestOptions,
): [URL, RequestOptions] {
  const { method = 'auto', defaultGraphs = [], namedGraphs = [], timeout = DEFAULT_TIMEOUT, signal } = options;
  const text = withPrefixes(source, options.prefixes);
  const [defaultName, namedName] = GRAPH_PARAMETERS[operation];
  const parameters = [
    ...defaultGraphs.map((graph): [string, string] => [defaultName, graph]),
    ...namedGraphs.map((graph): [string, string] => [namedName, graph]),
    ...Object.entries(options.parameters ?? {}),
  ];
  const common = { signal, headersTimeout: timeout, bodyTimeout: timeout, redirects: options.maxRedirects };
  const post = (type: string, body: string): RequestOptions => ({
    ...common,
    method: 'POST',
    headers: { accept, 'content-type': `${type}; charset=utf-8`, ...options.headers },
    body,
  });

  if (method === 'direct' || (operation === 'update' && method !== 'form')) {
    return [withParameters(endpoint, encode(parameters)), post(`application/sparql-${operation}`, text)];
  }
  const form = encode([[operation, text], ...parameters]);
  if (method === 'get' || (method === 'auto' && endpoint.href.length + form.length < LONGEST_URL)) {
    return [withParameters(endpoint, form), { ...common, headers: { accept, ...options.headers } }];
  }
  return [endpoint, post('application/x-www-form-urlencoded', form)];
}
