import { hash } from 'node:crypto';
import type { JsonObject } from '../base/json.js';
import { buildDigest, packageVersion } from '../base/package.js';
import type { RawRecord } from '../base/record.js';
import { parseDate } from '../pad/dates.js';
import { readQueries } from '../pad/mapping.js';
import type { ConvertedSource, ConvertOptions } from './converter.js';
import { fingerprintOf } from './fingerprint.js';

// A new record's digest is compared with those of one source's last run. For 10 million, 66 bits are still plenty.
const digest = (content: Uint8Array | string): string => hash('sha256', content, 'base64url').slice(0, 11);

const UNREPEATABLE = /\b(?:NOW|RAND|UUID|STRUUID)\s*\(/i;

type FileDated = Pick<ConvertedSource, 'fileDateKey'>;

let lastValidDate: string | undefined;

/** The date that a record has from its file, if it is one that a PAD takes as it is. */
export function fileDateOf({ content }: RawRecord, { fileDateKey }: FileDated): string | undefined {
  const date = fileDateKey && (content as JsonObject | null)?.[fileDateKey];
  if (typeof date !== 'string') return undefined;
  return date === lastValidDate || parseDate(date) === date ? (lastValidDate = date) : undefined;
}

/** It does not count which date a record has from its file. */
export function recordDigest(raw: RawRecord, source: FileDated): string {
  const { content } = raw;
  if (content instanceof Uint8Array) return digest(content);
  return digest(
    fileDateOf(raw, source) ? rowText(content as JsonObject, source.fileDateKey!) : JSON.stringify(content),
  );
}

/** A table has millions of short rows, and for those this takes a fraction of the time of `JSON.stringify`. */
function rowText(row: JsonObject, leftOut: string): string {
  let text = '';
  for (const key in row) {
    const value = row[key];
    if (key !== leftOut)
      text += `${key}=${typeof value === 'string' ? `${value.length}:${value}` : JSON.stringify(value)};`;
  }
  return text;
}

/** A digest of all besides the record that decides what a PAD says. */
export async function mappingDigest(source: ConvertedSource, options: ConvertOptions): Promise<string> {
  const { name, creator, license, key, mapping } = source;
  const { base, docCreator, sourceCode } = options;
  const settings = [name, creator, license, String(key), base, docCreator, sourceCode];
  return digest(JSON.stringify([packageVersion(), await fingerprintOf(mapping), settings]));
}

/** Adds to a mapping's digest what else decides whether a record is rejected, and a checkout's own changes to the code. */
export function setupDigest(mapping: string, { engine, validate = false }: ConvertOptions): string {
  return digest(JSON.stringify([mapping, engine, validate, buildDigest()]));
}

/** Whether a record gives the same each time. A remote context may change, and so does the value of `NOW()`. */
export function isRepeatable({ mapping }: ConvertedSource, { allowRemote }: ConvertOptions): boolean {
  return !allowRemote && !readQueries(mapping).some(({ text }) => UNREPEATABLE.test(text));
}
