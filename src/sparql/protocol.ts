import type { RequestOptions } from '../base/http/request.js';
import { DEFAULT_TIMEOUT, type SparqlRequestOptions } from './options.js';
import { withPrefixes } from './syntax.js';

export type Operation = 'query' | 'update';

/** Servers and proxies refuse long URLs, some from 2 kB on. */
const LONGEST_URL = 2000;
const STAND_IN = 'http://endpoint.invalid/';

const GRAPH_PARAMETERS = {
  query: ['default-graph-uri', 'named-graph-uri'],
  update: ['using-graph-uri', 'using-named-graph-uri'],
} as const;

/** An operation as an HTTP request of the SPARQL 1.1 Protocol. */
export async function protocolRequest(
  endpoint: URL,
  operation: Operation,
  source: string,
  accept: string,
  options: SparqlRequestOptions,
): Promise<[URL, RequestOptions]> {
  const { method = 'auto', defaultGraphs = [], namedGraphs = [], timeout = DEFAULT_TIMEOUT, signal } = options;
  const text = withPrefixes(source, options.prefixes);
  const [defaultName, namedName] = GRAPH_PARAMETERS[operation];
  const parameters = new URLSearchParams([
    ...defaultGraphs.map((graph): [string, string] => [defaultName, graph]),
    ...namedGraphs.map((graph): [string, string] => [namedName, graph]),
    ...Object.entries(options.parameters ?? {}),
  ]);

  // The client only builds the request, and our HTTP layer sends it. It is not given the real endpoint, as it would
  // turn a plus in the path into a space, and encode the endpoint's own parameters anew.
  const { default: Client } = await import('sparql-http-client/SimpleClient.js');
  const client = new Client({ endpointUrl: STAND_IN, updateUrl: STAND_IN, fetch: (...request) => request });
  const isUpdate = operation === 'update';
  const post = (type: string): Record<string, string> => ({ accept, 'content-type': `${type}; charset=utf-8` });
  const build = async (
    way: 'get' | 'postDirect' | 'postUrlencoded',
    headers: Record<string, string>,
  ): Promise<[URL, RequestOptions]> => {
    const [address, made] = await client[way](text, { headers, parameters, update: isUpdate });
    const url = new URL(endpoint);
    // A space is %20, as not every server reads a plus in a URL as one.
    url.search = [url.search, new URL(address).search.slice(1).replaceAll('+', '%20')].filter(Boolean).join('&');
    const limits = { signal, headersTimeout: timeout, bodyTimeout: timeout, redirects: options.maxRedirects };
    return [url, { ...made, ...limits, headers: { ...Object.fromEntries(made.headers), ...options.headers } }];
  };

  if (method === 'direct' || (isUpdate && method !== 'form'))
    return build('postDirect', post(`application/sparql-${operation}`));
  if (method === 'get' || (method === 'auto' && text.length < LONGEST_URL)) {
    const request = await build('get', { accept });
    if (method === 'get' || request[0].href.length <= LONGEST_URL) return request;
  }
  return build('postUrlencoded', post('application/x-www-form-urlencoded'));
}
