import { UnionFind } from '../../../base/connect.js';
import type { PadTable } from '../../../storage/archive/pad-table.js';
import type { Linking } from '../linking.js';

/** With so many, few keys share a bucket by chance, and those only keep two journals in one part. */
const BUCKETS_A_PAD = 32;

/**
 * Deals the uuids of all PADs into parts of about `size`, so that PADs which share a key are in the same part. The keys
 * themselves would not fit in memory, so only their hashes are kept.
 */
export function unlinkedParts(pads: PadTable, linking: Linking, size: number): string[][] {
  const count = pads.total().pads;
  const sets = new UnionFind();
  const holders = new Int32Array(count * BUCKETS_A_PAD).fill(-1);
  const uuids: string[] = [];
  for (const entry of pads.entries()) {
    const pad = sets.add();
    uuids.push(entry.uuid);
    for (const key of linking.withPartners(linking.keysOf(linking.sources.keyed(entry)))) {
      const bucket = hashOf(key) % holders.length;
      if (holders[bucket]! < 0) holders[bucket] = pad;
      else sets.union(holders[bucket]!, pad);
    }
  }
  const parts = Array.from({ length: Math.ceil(count / size) }, (): string[] => []);
  uuids.forEach((uuid, pad) => parts[sets.find(pad) % parts.length]!.push(uuid));
  return parts;
}

/** FNV-1a. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
