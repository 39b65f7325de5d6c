import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { UsageError } from '../../base/errors.js';

export interface QueueAddress {
  /** The URL without user and password. */
  readonly shown: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

const DEFAULT_PORT = 6379;

/** Reads a Redis URL. A wrong one is never quoted, as there is no telling which part of it is the password. */
export function parseQueueUrl(text: string): QueueAddress {
  const wrong = new UsageError(
    '--queue must look like redis://HOST:PORT, or in full redis://USER:PASSWORD@HOST:PORT/DATABASE, with rediss:// ' +
      'for TLS. In a password, write / ? # and % as %2F %3F %23 and %25',
  );
  const url = URL.parse(text);
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol)) throw wrong;
  if (!/^(?:\/\d*)?$/.test(url.pathname + url.search + url.hash)) throw wrong;
  const decoded = (part: string): string | undefined => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw wrong;
    }
  };
  const host = url.hostname.replace(/^\[|\]$/g, '');
  // Hosted services choose the certificate and the database by the server name. TLS allows no IP address as one.
  const tls = isIP(host) ? {} : { servername: host.replace(/\.$/, '') };
  return {
    shown: `${url.protocol}//${url.host}${url.pathname}`,
    options: {
      host,
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username: decoded(url.username),
      password: decoded(url.password),
      tls: url.protocol === 'rediss:' ? tls : undefined,
    },
  };
}
