import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { PadflowError } from '../base/errors.js';

/** A request that is not answered, with the reason for whoever sent it. */
export class RequestError extends PadflowError {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    /** In how many seconds the same request is worth another try. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}
