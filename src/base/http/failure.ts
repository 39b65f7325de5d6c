import { codeOf, messageOf, PadflowError } from '../errors.js';
import { NetworkError } from './errors.js';
import { redact } from './redact.js';

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection broke off',
  EPIPE: 'the connection broke off',
  UND_ERR_SOCKET: 'the connection broke off',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  ETIMEDOUT: 'the connection timed out',
  UND_ERR_CONNECT_TIMEOUT: 'the connection timed out',
  UND_ERR_HEADERS_TIMEOUT: 'timed out waiting for a reply',
  UND_ERR_BODY_TIMEOUT: 'the reply stalled and timed out',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the reply was cut short',
  Z_BUF_ERROR: 'the compressed reply was cut short',
  Z_DATA_ERROR: 'the compressed reply is damaged',
};

const PERMANENT_CODES = /CERT|ERR_SSL_WRONG_VERSION|UNABLE_TO_VERIFY|UND_ERR_INVALID_ARG/;

/** Says in plain words why an exchange failed. The original is not kept as the cause, as it may hold a key. */
export function describeFailure(error: unknown, url: string, secrets: readonly string[]): PadflowError {
  const code = codeOf(error)?.toString();
  const message = redact(`${url}: ${REASONS[code ?? ''] ?? messageOf(error)}`, secrets);
  return PERMANENT_CODES.test(code ?? '') ? new PadflowError(message) : new NetworkError(message, code);
}
