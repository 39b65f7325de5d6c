import { unescape } from 'node:querystring';
import { Readable } from 'node:stream';
import { PadflowError, UsageError } from '../errors.js';
import { dispatcher } from './dispatcher.js';
import { describeFailure } from './failure.js';
import { redact, redactUrl } from './redact.js';
import { Reply } from './reply.js';
import { userAgent } from './user-agent.js';

export interface RequestOptions {
  /** Default: GET. */
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  /** It is sent again after a redirect. A list of pieces goes out without being joined. */
  readonly body?: string | Uint8Array | readonly Uint8Array[];
  readonly signal?: AbortSignal;
  /** Milliseconds to wait for the reply to begin; 0 is for ever. Default: 90 seconds. */
  readonly headersTimeout?: number;
  /** Milliseconds that the body may stall while it is being read; 0 is for ever. Default: 60 seconds. */
  readonly bodyTimeout?: number;
  /** How many redirects to follow. With 0, a redirect is returned like any reply. Default: 10. */
  readonly redirects?: number;
  /** Keys and passwords: hidden in every error, and taken out of a redirect to another origin. */
  readonly secrets?: readonly string[];
  /** Gives the `Authorization` header of each hop until the origin changes, for a scheme that signs the path. */
  readonly authorize?: (method: string, url: URL) => string | undefined;
  /** Ask for the bytes as they are stored, and do not undo a `Content-Encoding`. */
  readonly raw?: boolean;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

const KEY_PARAMETER = /^(api[-_]?key|access[-_]?token)$/i;

/** A key may sit in a header of any name, so only these go to another origin. */
const HARMLESS_HEADER = /^(accept(-.+)?|content-(type|encoding)|user-agent|range|if-.+)$/;

/**
 * Sends one request and follows its redirects. Any status resolves; no reply at all throws a `NetworkError`.
 * A user and password in the URL are sent as Basic authentication.
 */
export async function request(address: string | URL, options: RequestOptions = {}): Promise<Reply> {
  const { redirects = 10, signal, raw, headersTimeout = 90_000, bodyTimeout = 60_000 } = options;
  let { method = 'GET', body, authorize } = options;
  let url = parseHttpUrl(address);
  let headers: Record<string, string> = { 'user-agent': userAgent(), 'accept-encoding': raw ? 'identity' : 'gzip' };
  const keysInUrl = [...url.searchParams].flatMap(([name, value]) => (KEY_PARAMETER.test(name) ? value : []));
  const secrets = [...(options.secrets ?? []), ...keysInUrl];
  if (url.username || url.password) {
    const token = Buffer.from(`${unescape(url.username)}:${unescape(url.password)}`).toString('base64');
    headers.authorization = `Basic ${token}`;
    secrets.push(token, unescape(url.password));
  }
  for (const [name, value] of Object.entries(options.headers ?? {})) {
    if (value !== undefined) headers[name.toLowerCase()] = value;
  }

  const pool = await dispatcher();
  for (let hops = 0; ; hops++) {
    const authorization = authorize?.(method, url);
    if (authorization !== undefined) headers.authorization = authorization;
    const shown = url.origin + redact(url.pathname, options.secrets);
    const target = { origin: url.origin, path: url.pathname + url.search };
    const response = await pool
      .request({ ...target, method, ...payload(body, headers), signal, headersTimeout, bodyTimeout })
      .catch((error: unknown) => {
        signal?.throwIfAborted();
        throw describeFailure(error, shown, secrets);
      });
    const reply = new Reply({ ...response, url: shown, status: response.statusCode, secrets, signal, raw });
    const location = reply.header('location');
    if (redirects === 0 || !REDIRECTS.has(reply.status) || location === undefined) return reply;

    await reply.discard();
    if (hops === redirects) throw new PadflowError(`${shown}: more than ${redirects} redirects`);
    const next = URL.parse(location, url.href);
    if (!next || !isHttp(next)) throw new PadflowError(`${shown} redirects to something that is no web address`);
    if (next.origin !== url.origin) {
      headers = Object.fromEntries(Object.entries(headers).filter(([name]) => HARMLESS_HEADER.test(name)));
      dropSecretParameters(next, secrets);
      authorize = undefined;
    }
    // Browsers also turn a POST into a GET on 301 and 302, which would lose an update and report success.
    if (reply.status === 303 && method !== 'HEAD') {
      [method, body] = ['GET', undefined];
      delete headers['content-type'];
    }
    url = next;
  }
}

/** Throws a `UsageError` for anything but an http or https URL. */
export function parseHttpUrl(address: string | URL): URL {
  const url = URL.parse(String(address));
  if (url && isHttp(url)) return url;
  throw new UsageError(`"${redactUrl(address)}" is not an address that starts with http:// or https://`);
}

function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** A server that redirects often copies the query, key and all. The rest stays byte for byte, as it may be signed. */
function dropSecretParameters(url: URL, secrets: readonly string[]): void {
  const isSecret = (pair: string): boolean =>
    [...new URLSearchParams(pair).values()].some((v) => v && secrets.includes(v));
  const pairs = url.search.slice(1).split('&');
  if (pairs.some(isSecret)) url.search = pairs.filter((pair) => !isSecret(pair)).join('&');
}

function payload(
  body: RequestOptions['body'],
  headers: Record<string, string>,
): { body?: string | Uint8Array | Readable; headers: Record<string, string> } {
  if (body === undefined || typeof body === 'string' || body instanceof Uint8Array) return { body, headers };
  const length = body.reduce((sum, piece) => sum + piece.length, 0);
  return { body: Readable.from(body), headers: { ...headers, 'content-length': String(length) } };
}
