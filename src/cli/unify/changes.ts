import { availableParallelism } from 'node:os';
import { batch } from '../../../operators/batch.js';
import { unify } from '../../../operators/unify.js';
import { collectEachAlone, inlineLess } from '../../convert/heap.js';
import { run } from '../../flow/run.js';
import { changedClusters, type UnifyArchiveOptions } from '../../journal/unify/archive/run.js';
import { toJournals } from '../../journal/unify/archive/sink.js';
import { sizeOf } from '../../journal/unify/archive/tables.js';
import type { Archive } from '../../storage/archive/archive.js';

export interface UnifyChangesOptions extends UnifyArchiveOptions {
  /** How many threads build journals. By default there is one for each core, if there is enough work. */
  readonly threads?: number;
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
const TRANSACTION = { size: 2000, wait: 500 };
const JOURNALS_WORTH_A_THREAD = 3000;
/** The main thread loads and stores every journal, and cannot feed more. */
const MOST_THREADS = 8;

function threadsFor(journals: number): number {
  return Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor(journals / JOURNALS_WORTH_A_THREAD));
}

/** Unifies what has changed in an archive since the last run. */
export async function unifyChanges(archive: Archive, options: UnifyChangesOptions = {}): Promise<UnifyTotals> {
  const { tables, clusters, count, building } = changedClusters(archive, options);
  const { index, signal, threads = threadsFor(count) } = options;
  const counts = { written: 0, removed: 0, unchanged: 0 };
  const onWritten = (): void => options.onProgress?.(counts.written + counts.removed + counts.unchanged, count);
  if (threads > 1) {
    collectEachAlone();
    inlineLess();
  }
  if (count > 0) {
    onWritten();
    const journals = clusters.pipe(unify({ building, threads }), batch(TRANSACTION));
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
