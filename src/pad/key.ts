import { RecordError, UsageError } from '../base/errors.js';
import { compilePath } from '../base/json-path.js';
import { asList, type Json } from '../base/json.js';

/** The path of a field, the paths of several that tell records apart together, or a function of the record. */
export type RecordKey<Data = Json> = string | readonly string[] | ((data: Data) => string | number);

/** A number and its digits as a string are the same key, and so are a value and a list of just that value. */
function textOf(value: Json | undefined): string {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return String(value);
  return asList(value)
    .map((part) => {
      if (part !== null && typeof part === 'object') throw new RecordError('the key is not a text or a number');
      return String(part ?? '').trim();
    })
    .join(' ');
}

/** @internal */
export function keyReader<Data>(key: RecordKey<Data>): (data: Data) => string {
  if (!key || (typeof key === 'object' && key.length === 0)) throw new UsageError('constructPad needs a key');
  const paths = typeof key === 'function' ? [] : [key].flat();
  const readers = typeof key === 'function' ? [key] : paths.map((path) => compilePath(path) as (data: Data) => Json);
  return (data) => {
    const parts: string[] = [];
    for (const read of readers) parts.push(textOf(read(data)));
    if (parts.some(Boolean)) return parts.length === 1 ? parts[0]! : parts.join('\n');
    throw new RecordError(`the record has no ${paths.map((path) => `"${path}"`).join(' or ') || 'key'}`);
  };
}
