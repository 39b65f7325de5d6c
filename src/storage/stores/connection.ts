import { codeOf } from '../../base/errors.js';
import { withRetry } from '../../base/http/retry.js';
import { Authenticator } from '../../sparql/auth.js';
import { SparqlAuthError, SparqlCutShortError, SparqlError, SparqlNotFoundError } from '../../sparql/errors.js';
import { checkReply, transportFailure } from '../../sparql/failures.js';
import { DEFAULT_TIMEOUT } from '../../sparql/options.js';
import { formatSeconds, plural } from '../../base/text.js';
import { RejectedWriteError, StoreError } from './errors.js';
import type { StoreOptions } from './options.js';

export type Notify = (message: string) => void;

const DEFAULT_RETRIES = 10;
const FIRST_DELAY = 100;
/** A store that has never answered and cannot be reached is more likely mistyped than restarting. */
const TRIES_AT_FIRST_CONTACT = 4;
const UNREACHABLE = new Set<unknown>(['ECONNREFUSED', 'ENOTFOUND', 'EHOSTUNREACH', 'ENETUNREACH']);
/** The user is told of a retry only if its delay is at least this long. */
const NOTICEABLE_DELAY = 2000;

/** Blazegraph and Virtuoso answer 500 to data that they cannot take, which no retry will mend. */
const BAD_DATA_MESSAGE = /RDFParseException|MalformedQueryException|Virtuoso (?:22|37)\d{3} /;

function isRefusal({ status = 0, serverMessage = '' }: SparqlError): boolean {
  return [400, 413, 414, 422, 431].includes(status) || (status === 500 && BAD_DATA_MESSAGE.test(serverMessage));
}

/** The HTTP connection to one store. It authenticates, retries, and adds advice to errors. */
export class StoreConnection {
  readonly #options: StoreOptions;
  readonly #example: string;
  readonly #notify: Notify | undefined;
  readonly #auth: Authenticator;
  #hasAnswered = false;

  /** `example` is a typical base URL of this kind of store. */
  constructor(options: StoreOptions, example: string, notify?: Notify) {
    this.#options = options;
    this.#example = example;
    this.#notify = notify;
    this.#auth = new Authenticator(options.endpoint, options.credentials);
  }

  /** Posts once, with no retry. The reply is read to its end, since an incomplete one is no acknowledgement. */
  async post(
    url: string,
    headers: Record<string, string>,
    body: string | readonly Uint8Array[],
  ): Promise<{ type: string; text: string }> {
    const { timeout = DEFAULT_TIMEOUT, signal } = this.#options;
    const options = { method: 'POST', headers, body, signal, headersTimeout: timeout, bodyTimeout: timeout };
    const reply = await this.#auth.request(url, options).catch((error: unknown) => {
      throw transportFailure(error);
    });
    await checkReply(reply);
    const text = await reply.text().catch((error: unknown) => {
      throw transportFailure(error, reply);
    });
    return { type: reply.type, text };
  }

  /** Runs `action` with retries. A `SparqlCutShortError` for a row limit is passed on, for the caller to page. */
  async retrying<T>(action: (attempt: number) => Promise<T>): Promise<T> {
    const { retries = DEFAULT_RETRIES, signal } = this.#options;
    let tries = 0;
    const shouldRetry = (error: unknown): boolean => {
      if (!(error instanceof SparqlError)) return false;
      this.#hasAnswered ||= error.status !== undefined;
      const isAbsent = !this.#hasAnswered && UNREACHABLE.has(codeOf(error.cause));
      return error.transient && !isRefusal(error) && !(isAbsent && tries >= TRIES_AT_FIRST_CONTACT);
    };
    const onRetry = (error: unknown, delay: number): void => {
      if (delay < NOTICEABLE_DELAY) return;
      this.#notify?.(`${(error as Error).message}; trying again in ${formatSeconds(delay / 1000)}`);
    };
    try {
      const options = { attempts: retries + 1, firstDelay: FIRST_DELAY, shouldRetry, onRetry, signal };
      const result = await withRetry((attempt) => action((tries = attempt)), options);
      this.#hasAnswered = true;
      return result;
    } catch (error) {
      signal?.throwIfAborted();
      const isRowLimit = error instanceof SparqlCutShortError && error.rowLimit !== undefined;
      throw error instanceof SparqlError && !isRowLimit ? this.#explain(error, tries) : error;
    }
  }

  #explain(cause: SparqlError, tries: number): StoreError {
    const details = { cause, status: cause.status };
    if (isRefusal(cause)) return new RejectedWriteError(cause.message, details);
    return new StoreError(`${cause.message.replace(/\.$/, '')}. ${this.#adviceOn(cause, tries)}`, details);
  }

  #adviceOn(error: SparqlError, tries: number): string {
    const { store = 'sparql' } = this.#options;
    const address = `the endpoint and the kind of store (--store): the base URL for ${store} looks like ${this.#example}`;
    if (error instanceof SparqlAuthError) {
      const login = 'PADFLOW_STORE_USER and PADFLOW_STORE_PASSWORD, or PADFLOW_STORE_TOKEN';
      if (error.status === 401) return `Check the credentials: ${login}`;
      return `Check that the store is not read-only, and that the account may write to it (${login})`;
    }
    if (error instanceof SparqlNotFoundError || error.status === 405) {
      return `Check that the dataset exists and takes updates, and check ${address}`;
    }
    if (!error.transient) return `Check ${address}`;
    return `Gave up after ${plural(tries, 'try', 'tries')}. Check that the store is running and reachable, and run again`;
  }
}
