import { PadflowError } from '../errors.js';

/** A server answered with a status that the caller cannot use. */
export class HttpError extends PadflowError {
  readonly status: number;
  /** The start of the reply, with secrets hidden. */
  readonly body: string;
  /** How long the server asked its client to wait, in milliseconds. */
  readonly retryAfter?: number;

  constructor(message: string, reply: { status: number; body: string; retryAfter?: number }) {
    super(message);
    this.status = reply.status;
    this.body = reply.body;
    this.retryAfter = reply.retryAfter;
  }
}

/** No reply came, or not all of it. Another try may succeed. */
export class NetworkError extends PadflowError {
  /** The system's or undici's name for the failure, such as `ECONNREFUSED` or `UND_ERR_BODY_TIMEOUT`. */
  readonly code?: string;

  constructor(message: string, code?: string) {
    super(message);
    this.code = code;
  }
}
