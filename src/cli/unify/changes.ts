import { availableParallelism } from 'node:os';
import { batch } from '../../../operators/batch.js';
import { unify } from '../../../operators/unify.js';
import { run } from '../../flow/run.js';
import { changedClusters, type UnifyArchiveOptions } from '../../journal/unify/archive/run.js';
import { toJournals } from '../../journal/unify/archive/sink.js';
import { sizeOf } from '../../journal/unify/archive/tables.js';
import type { Archive } from '../../storage/archive/archive.js';

export interface UnifyChangesOptions extends UnifyArchiveOptions {
  /** Whether a second thread helps. By default it does where there is a core for it, and enough work. */
  readonly useThread?: boolean;
  /** Stops it after the transaction under way. The next run does the rest. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface UnifyTotals {
  /** Source PADs in the archive. */
  readonly pads: number;
  /** Unified PADs in the archive. */
  readonly clusters: number;
  /** Journals that may be several. */
  readonly conflicts: number;
  /** Journals on which sources disagree. */
  readonly disagreements: number;
  readonly written: number;
  readonly removed: number;
}

/** Each batch is one transaction, which waits for the disk. */
const TRANSACTION = { size: 512, wait: 500 };
const JOURNALS_WORTH_A_THREAD = 3000;

/** Unifies what has changed in an archive since the last run. */
export async function unifyChanges(archive: Archive, options: UnifyChangesOptions = {}): Promise<UnifyTotals> {
  const { tables, clusters, count, building } = changedClusters(archive, options);
  const { index, signal, useThread = count >= JOURNALS_WORTH_A_THREAD && availableParallelism() > 1 } = options;
  const counts = { written: 0, removed: 0, unchanged: 0 };
  const onWritten = (): void => options.onProgress?.(counts.written + counts.removed + counts.unchanged, count);
  if (count > 0) {
    onWritten();
    const journals = clusters.pipe(unify({ building, useThread }), batch(TRANSACTION));
    await run(journals, toJournals(tables, index, counts), { signal, onWritten });
  }
  if (sizeOf(tables.stale) === 0) archive.transaction(() => archive.revisions.endUnified());
  return {
    pads: archive.pads.total().pads,
    clusters: archive.unified.total().pads,
    conflicts: sizeOf(tables.suspect.present),
    disagreements: sizeOf(tables.disputed.present),
    written: counts.written,
    removed: counts.removed,
  };
}
