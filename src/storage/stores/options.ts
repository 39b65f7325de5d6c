import { redactUrl } from '../../base/http/redact.js';
import type { Credentials } from '../../sparql/auth.js';
import type { StoreKind } from './kinds.js';

/** How to reach a triplestore. */
export interface StoreOptions {
  /** The store's base URL, such as `http://localhost:3030/journals` for Fuseki. */
  readonly endpoint: string;
  /** Default: `sparql`. */
  readonly store?: StoreKind;
  readonly credentials?: Credentials;
  /** Milliseconds that the store may stay silent before a request counts as failed. Default: five minutes. */
  readonly timeout?: number;
  /** How often a request is sent again after a reset, a time-out, a 429 or a 5xx. Default: 10. */
  readonly retries?: number;
  /** The bytes of N-Quads in one request, at most. A PAD that is larger goes alone. The default suits the store. */
  readonly batchBytes?: number;
  /** How many writes may be under way at once. The default suits the store. */
  readonly concurrency?: number;
  readonly signal?: AbortSignal;
}

/** @internal The canonical form of an endpoint, without credentials: for messages and for the archive. */
export function shownEndpoint(endpoint: string): string {
  return redactUrl(URL.parse(endpoint) ?? endpoint).replace(/\/*(?=\?|$)/, '');
}
