import { messageOf } from '../../base/errors.js';
import { HttpError } from '../../base/http/errors.js';
import { RateLimit } from '../../base/http/rate-limit.js';
import { isTransient, LONGEST_WAIT, retryAfterOf, withRetry } from '../../base/http/retry.js';
import { SparqlCutShortError, SparqlError, SparqlTimeoutError } from '../../sparql/errors.js';
import { formatSeconds } from '../../base/text.js';

export interface RequestPolicyOptions {
  /** Requests a second. */
  readonly rate: number;
  /** The first pause after a failure, in milliseconds. */
  readonly firstDelay?: number;
  readonly signal?: AbortSignal;
  notice(message: string): void;
  /** Whether an HTTP error is permanent, so that it is not retried. */
  isFinal?(refusal: HttpError): boolean;
}

/** A query that is too large is expensive for the server each time, so it is retried less often. */
const LARGE_QUERY_ATTEMPTS = 3;

/** Rate limit and retries for one source's requests. */
export class RequestPolicy {
  readonly #options: RequestPolicyOptions;
  readonly #rate: RateLimit;

  constructor(options: RequestPolicyOptions) {
    this.#options = options;
    this.#rate = new RateLimit(options.rate);
  }

  attempt<T>(action: () => Promise<T>): Promise<T> {
    const { firstDelay, signal } = this.#options;
    return withRetry(() => this.#rate.turn(signal).then(action), {
      firstDelay,
      signal,
      shouldRetry: (error, attempt) => this.#shouldRetry(error, attempt),
      onRetry: (error, delay) =>
        this.#options.notice(`${messageOf(error)}; trying again in ${formatSeconds(delay / 1000)}`),
    });
  }

  #shouldRetry(error: unknown, attempt: number): boolean {
    const refusal = refusalOf(error);
    if (refusal && this.#options.isFinal?.(refusal)) return false;
    return isTransient(error) && !(isQueryTooLarge(error) && attempt >= LARGE_QUERY_ATTEMPTS);
  }
}

/** Whether a smaller query might have succeeded. */
export function isQueryTooLarge(error: unknown): boolean {
  if (error instanceof SparqlTimeoutError || error instanceof SparqlCutShortError) return true;
  return error instanceof SparqlError && error.status === 413;
}

/** A server's error reply as an `HttpError`, whether it answered a plain request or a SPARQL query. */
export function refusalOf(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (!(error instanceof SparqlError) || error.status === undefined || isQueryTooLarge(error)) return undefined;
  const { status, serverMessage: body = '', retryAfter } = error;
  return new HttpError(error.message, { status, body, retryAfter });
}

/** When to try again, if the server named a time that we did not wait for. */
export function retryTimeOf(error: unknown, isFinal: boolean): Date | undefined {
  const wait = retryAfterOf(error) ?? 0;
  const date = new Date(Date.now() + wait);
  return wait > (isFinal ? 0 : LONGEST_WAIT) && !Number.isNaN(date.getTime()) ? date : undefined;
}
