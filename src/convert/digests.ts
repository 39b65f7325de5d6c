import { hash } from 'node:crypto';
import { packageVersion } from '../base/package.js';
import type { RawRecord } from '../base/record.js';
import type { ConvertedSource, ConvertOptions } from './converter.js';
import { fingerprintOf } from './fingerprint.js';

// Each digest is only ever compared with the one that the same PAD had before, so 66 bits are plenty.
const digest = (content: Uint8Array | string): string => hash('sha256', content, 'base64url').slice(0, 11);

export function recordDigest({ content }: RawRecord): string {
  return digest(content instanceof Uint8Array ? content : JSON.stringify(content));
}

/** A digest of all besides the record that decides what a PAD says. */
export async function mappingDigest(source: ConvertedSource, options: ConvertOptions): Promise<string> {
  const { name, creator, license, key, mapping } = source;
  const { base, docCreator, sourceCode } = options;
  const settings = [name, creator, license, String(key), base, docCreator, sourceCode];
  return digest(JSON.stringify([packageVersion(), await fingerprintOf(mapping), settings]));
}
