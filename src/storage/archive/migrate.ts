import { conversionTime } from '../../pad/frame.js';
import type { Archive } from './archive.js';

/** How much text one transaction moves. The room that it frees is used by the next ones. */
const BATCH_BYTES = 64 << 20;

/**
 * Brings the tables of format 1 to format 2, in place. Readers can read the archive between any two transactions, and the
 * next writer goes on where a killed one stopped. The tables that it does not name are the same in both formats.
 */
export function migrate(archive: Archive): void {
  if (!archive.revisions.areKept) {
    const heldSince = lastChangeOfFormat1(archive);
    archive.transaction(() => {
      archive.revisions.startFrom(heldSince);
      for (const source of archive.pads.counts().keys()) archive.loads.putSync(source, '');
    });
  }
  for (const { texts } of [archive.pads, archive.unified]) {
    while (!texts.isMigrated) archive.transaction(() => texts.migrate(BATCH_BYTES));
  }
}

/** Format 1 has no history, but it shows since when it has held what it holds. */
export function lastChangeOfFormat1(archive: Archive): number {
  let last = '';
  for (const table of [archive.pads, archive.unified]) {
    for (const { converted } of table.entries()) if (converted > last) last = converted;
  }
  // A prune leaves no other trace than its run.
  for (const { value } of archive.sources.getRange()) {
    if (value.lastRun?.removed && value.lastRun.ended > last) last = value.lastRun.ended;
  }
  return Math.min(Date.parse(last) || Infinity, conversionTime().getTime());
}
