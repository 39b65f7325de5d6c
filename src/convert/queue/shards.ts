import type { Origin } from '../../base/record.js';
import type { ShardRecord } from './protocol.js';

// A shard takes a triplestore about a second: long beside a job's overhead, and cheap to retry.
const SHARD_RECORDS = 1000;
const SHARD_BYTES = 4 << 20;

/** Records that follow each other in the input. */
export interface Shard {
  readonly records: readonly ShardRecord[];
  /** Where the record after them starts, if there is one. */
  readonly next?: Origin;
}

/** Cuts the first `limit` records into shards. If the input fails, the records before the fault still come. */
export async function* cutShards(
  groups: AsyncIterable<readonly ShardRecord[]> | Iterable<readonly ShardRecord[]>,
  limit = Infinity,
): AsyncGenerator<Shard> {
  let records: ShardRecord[] = [];
  let bytes = 0;
  let left = limit;
  if (left === 0) return;
  try {
    for await (const group of groups) {
      for (const record of group.slice(0, left)) {
        if (records.length >= SHARD_RECORDS || bytes >= SHARD_BYTES) {
          yield { records, next: record };
          records = [];
          bytes = 0;
        }
        records.push(record);
        if (record.content instanceof Uint8Array) bytes += record.content.length;
      }
      if ((left -= group.length) <= 0) break;
    }
  } catch (error) {
    if (records.length > 0) yield { records };
    throw error;
  }
  if (records.length > 0) yield { records };
}
