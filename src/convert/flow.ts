import type { Observable } from 'rxjs';
import { paced, type PacedContext } from '../flow/paced.js';
import { stage } from '../flow/stage.js';
import type { Pad } from '../pad/pad.js';
import type { RawRecord } from '../base/record.js';
import type { ChunkConverter, Converted } from './converter.js';

// A chunk is some milliseconds of work: enough to outweigh a message, and little enough to keep memory flat.
const CHUNK_BYTES = 256 * 1024;
/** What a record that is already parsed, such as a table's row, counts for. */
const PARSED_RECORD_BYTES = 256;

/** Turns raw records into PADs, in order, a chunk at a time. `limit` stops it after that many records. */
export function convertRecords(
  read: (context: PacedContext) => AsyncIterable<readonly RawRecord[]>,
  converter: ChunkConverter,
  limit = Infinity,
): Observable<Pad> {
  return paced((context) => chunks(read(context), limit)).pipe(
    stage(() => async (chunk: RawRecord[]) => [await converter.convert(chunk)], { concurrency: converter.concurrency }),
    // Chunks finish in any order, so they are reported only here, where they are back in line.
    stage((reporter) => ({ read: count, pads, rejects, warnings, notices }: Converted) => {
      reporter.read(count);
      for (const notice of notices) reporter.notice(notice);
      for (const reject of rejects) reporter.reject(reject);
      for (const [origin, message] of warnings) reporter.warn(origin, message);
      return pads;
    }),
  );
}

async function* chunks(groups: AsyncIterable<readonly RawRecord[]>, limit: number): AsyncGenerator<RawRecord[][]> {
  let left = limit;
  if (left === 0) return;
  for await (const group of groups) {
    const cut: RawRecord[][] = [[]];
    let bytes = 0;
    for (const record of group.length > left ? group.slice(0, left) : group) {
      if (bytes >= CHUNK_BYTES) {
        cut.push([]);
        bytes = 0;
      }
      cut.at(-1)!.push(record);
      bytes += record.content instanceof Uint8Array ? record.content.length : PARSED_RECORD_BYTES;
    }
    yield cut;
    left -= group.length;
    if (left <= 0) return;
  }
}
