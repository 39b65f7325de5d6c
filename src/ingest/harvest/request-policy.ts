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
  /** A refusal that no waiting will mend. */
  isFinal?(refusal: HttpError): boolean;
}

/** A query that is too much for a server costs it dearly each time. */
const HEAVY_QUERY_ATTEMPTS = 3;

/** The manners of one source's requests: each waits its turn, and one that fails is tried again after a pause. */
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
    return isTransient(error) && !(isTooHeavy(error) && attempt >= HEAVY_QUERY_ATTEMPTS);
  }
}

/** Whether a query for less might have been answered. */
export function isTooHeavy(error: unknown): boolean {
  if (error instanceof SparqlTimeoutError || error instanceof SparqlCutShortError) return true;
  return error instanceof SparqlError && error.status === 413;
}

/** A server's refusal in one form, whether it met a plain request or a query. */
export function refusalOf(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (!(error instanceof SparqlError) || error.status === undefined || isTooHeavy(error)) return undefined;
  const { status, serverMessage: body = '', retryAfter } = error;
  return new HttpError(error.message, { status, body, retryAfter });
}

/** When to try again, if the server named a time that we did not wait for. */
export function comeBackAt(error: unknown, isFinal: boolean): Date | undefined {
  const wait = retryAfterOf(error) ?? 0;
  const date = new Date(Date.now() + wait);
  return wait > (isFinal ? 0 : LONGEST_WAIT) && !Number.isNaN(date.getTime()) ? date : undefined;
}
