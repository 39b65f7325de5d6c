/** The milliseconds that a `Retry-After` header asks for. It holds either seconds or a date. */
export function parseRetryAfter(header: string | undefined, now: number = Date.now()): number | undefined {
  const value = header?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Math.ceil(Number(value) * 1000);
  if (!/\d\d:\d\d:\d\d/.test(value)) return undefined;
  // The oldest of HTTP's three date forms names no zone, and means GMT like the others.
  const date = Date.parse(/(GMT|UTC|Z|[+-]\d\d:?\d\d)$/.test(value) ? value : `${value} GMT`);
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}
