import type { Database } from 'lmdb';
import type { Archive } from '../../../storage/archive/archive.js';
import { ArchiveWriter } from '../../../storage/archive/writer.js';
import type { Pad } from '../../../pad/pad.js';
import { sizeOf } from './tables.js';

const TABLE = 'unify.copy';
const COUNT = 'pads';
const BATCH_BYTES = 16 << 20;

/** Whether an archive holds nothing but a copy of some triplestore's PADs, which another copy may replace. */
export function holdsOnlyACopy(archive: Archive): boolean {
  const copied = archive.findTable<number>(TABLE)?.get(COUNT) ?? 0;
  return archive.pads.total().pads === copied && sizeOf(archive.sources) === 0;
}

/**
 * Makes an archive's source PADs equal to those of a triplestore, and says how many these are. Unchanged ones are
 * not written again, so unifying stays incremental. Nothing is removed unless the reading came to its end with a PAD.
 */
export async function copyPads(
  archive: Archive,
  pads: AsyncIterable<Pad>,
  onPad?: (count: number) => void,
): Promise<number> {
  const table: Database<number, string> = archive.table(TABLE);
  const archiveWriter = new ArchiveWriter(archive);
  const commit = (change: () => void): void =>
    archive.transaction(() => {
      const before = archive.pads.total().pads - net(archiveWriter);
      change();
      table.putSync(COUNT, before + net(archiveWriter));
    });

  let batch: Pad[] = [];
  let bytes = 0;
  let count = 0;
  for await (const pad of pads) {
    batch.push(pad);
    count++;
    onPad?.(count);
    if ((bytes += pad.nquads.length) < BATCH_BYTES) continue;
    commit(() => archiveWriter.write(batch));
    [batch, bytes] = [[], 0];
  }
  if (count === 0) return 0;
  commit(() => archiveWriter.write(batch));
  commit(() => [...archive.pads.counts().keys()].forEach((source) => archiveWriter.prune(source, { force: true })));
  archiveWriter.end({ isWhole: true });
  return count;
}

/** The archive's own totals are brought up to date only as a transaction ends. */
function net({ totals: { added = 0, removed = 0 } }: ArchiveWriter): number {
  return added - removed;
}
