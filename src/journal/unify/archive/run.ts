import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from 'lmdb';
import type { Archive } from '../../../storage/archive/archive.js';
import { conversionTime, Frame, type FrameOptions } from '../../../pad/frame.js';
import { UNIFIED } from '../../../pad/pad.js';
import { journalBuilder, type BuildOptions, type Built } from './build.js';
import { recluster } from './recluster.js';
import { descriptionsIn, sizeOf, UnifyTables, type KeptOverrides } from './tables.js';
import { BuildPool } from './build-pool.js';

export type { UnifiedJournal } from './build.js';

/** Tables that are kept in step with the journals. They are written in the transaction that changes those. */
export interface JournalIndex<Entry = unknown> {
  /** When this differs from the last run's, every journal is put again. */
  readonly version: string;
  /**
   * The URL of a module that exports `entryOf(journal: UnifiedJournal): Entry`. That may run in another thread, so
   * it must not touch the archive, and must return plain data.
   */
  readonly entryModule: string;
  /** The journal is new, or may have changed. */
  put(uuid: string, entry: Entry): void;
  remove(uuid: string): void;
  /** Called as each transaction ends, for an index that gathers its writes. */
  flush?(): void;
}

export interface UnifyArchiveOptions extends FrameOptions {
  /** They replace the overrides that the archive keeps. Without them, those go on applying. */
  readonly overrides?: KeptOverrides;
  readonly withPolicy?: boolean;
  readonly index?: JournalIndex;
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

/** Each transaction waits for the disk, so they are long; but Ctrl-C is heard only between them. */
const TRANSACTION_MS = 500;
const JOURNALS_WORTH_A_THREAD = 3000;

/**
 * Unifies what has changed in an archive since the last run. One transaction settles the clusters and notes the
 * stale journals, and later ones work those off, so a run that is killed at any moment is completed by the next.
 */
export async function unifyChanges(archive: Archive, options: UnifyArchiveOptions = {}): Promise<UnifyTotals> {
  const { base, docCreator, sourceCode, converted = conversionTime(), withPolicy = false, index, signal } = options;
  const tables = new UnifyTables(archive);
  const overrides = options.overrides ?? tables.state?.overrides;
  const frame = { base, docCreator, sourceCode, converted };
  const building: BuildOptions = {
    frame,
    overrides: overrides?.lines ?? [],
    descriptions: descriptionsIn(archive).toJSON(),
    withPolicy,
    entryModule: index?.entryModule,
  };
  const build = await journalBuilder(building);
  const idPrefix = new Frame(UNIFIED, frame).idFromUuid('');
  const recipe = JSON.stringify([idPrefix, docCreator, sourceCode, withPolicy, index?.version]);
  archive.transaction(() => recluster(tables, { overrides, recipe }));

  const stale = [...tables.stale.getKeys()];
  const buildPool = new BuildPool(tables, stale, build);
  const counts = { written: 0, removed: 0, unchanged: 0 };
  const done = (): number => counts.written + counts.removed + counts.unchanged;
  try {
    if (options.useThread ?? (stale.length >= JOURNALS_WORTH_A_THREAD && availableParallelism() > 1)) {
      buildPool.startThread(building);
    }
    while (done() < stale.length) {
      options.onProgress?.(done(), stale.length);
      await nextTurn();
      signal?.throwIfAborted();
      archive.transaction(() => {
        const until = performance.now() + TRANSACTION_MS;
        do for (const journal of buildPool.next()) counts[store(tables, journal, index)]++;
        while (done() < stale.length && performance.now() < until);
        index?.flush?.();
      });
    }
  } finally {
    await buildPool.close();
  }
  return {
    pads: archive.pads.total().pads,
    clusters: archive.unified.total().pads,
    conflicts: sizeOf(tables.suspect),
    disagreements: sizeOf(tables.disputed),
    written: counts.written,
    removed: counts.removed,
  };
}

function store(
  tables: UnifyTables,
  journal: Built,
  index: JournalIndex | undefined,
): 'written' | 'removed' | 'unchanged' {
  const { uuid, kept } = journal;
  const { unified } = tables.archive;
  tables.stale.removeSync(uuid);
  mark(tables.suspect, uuid, journal.isSuspect);
  mark(tables.disputed, uuid, journal.isDisputed);
  if (!kept) {
    if (!unified.remove(uuid)) return 'unchanged';
    tables.names.removeSync(uuid);
    index?.remove(uuid);
    return 'removed';
  }
  tables.names.putSync(uuid, kept.names);
  index?.put(uuid, kept.entry);
  if (kept.pad.hash === unified.entry(uuid)?.hash) return 'unchanged';
  unified.put(kept.pad);
  return 'written';
}

function mark(table: Database<string, string>, uuid: string, isMarked: boolean): void {
  if (isMarked) table.putSync(uuid, '');
  else if (table.doesExist(uuid)) table.removeSync(uuid);
}
