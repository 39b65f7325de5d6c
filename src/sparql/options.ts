import type { Credentials } from './auth.js';
import type { SparqlConverters } from './values.js';

/** @internal Milliseconds that a server may stay silent: the default of the client, the stores and `--store-timeout`. */
export const DEFAULT_TIMEOUT = 300_000;

/** Options of one request. Given to the client, they hold for all of its requests. */
export interface SparqlRequestOptions {
  /**
   * How the text travels: in the URL, as a posted form, or as the body of a POST.
   * With `auto`, the default, a query goes by GET while it is short and else as a form. An update is always posted.
   */
  readonly method?: 'auto' | 'get' | 'form' | 'direct';
  /** The graphs whose merge is the default graph. */
  readonly defaultGraphs?: readonly string[];
  /** The graphs that `GRAPH` can reach. */
  readonly namedGraphs?: readonly string[];
  /** Prefixes that the text may use without declaring them. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly headers?: Readonly<Record<string, string>>;
  /** Further parameters of the request, such as `infer`. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** Milliseconds that the server may stay silent, before its reply or within it; 0 is for ever. Default: five minutes. */
  readonly timeout?: number;
  /** Default: 10. */
  readonly maxRedirects?: number;
  readonly signal?: AbortSignal;
}

/** Options of `selectValues`. Given to the client, they hold for all of its calls. */
export interface SparqlValueOptions<
  Converters extends SparqlConverters = Record<never, never>,
> extends SparqlRequestOptions {
  /** Converters for datatypes of your own, or in the place of the built-in ones. */
  // The second type gives the functions their parameter types while the first is being inferred.
  readonly converters?: Converters & SparqlConverters;
}

export interface SparqlClientOptions<
  Converters extends SparqlConverters = Record<never, never>,
> extends SparqlValueOptions<Converters> {
  /** The URL that takes queries. */
  readonly endpoint: string | URL;
  /** The URL that takes updates. Default: `endpoint`. */
  readonly updateEndpoint?: string | URL;
  /** They go to the origins of these two URLs, and no redirect takes them elsewhere. */
  readonly credentials?: Credentials;
}

const lowerCased = (headers: SparqlRequestOptions['headers'] = {}): Record<string, string> =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));

/** @internal */
export function mergeOptions(defaults: SparqlRequestOptions, own: SparqlRequestOptions = {}): SparqlRequestOptions {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    prefixes: { ...defaults.prefixes, ...own.prefixes },
    headers: { ...lowerCased(defaults.headers), ...lowerCased(own.headers) },
    parameters: { ...defaults.parameters, ...own.parameters },
  };
}
