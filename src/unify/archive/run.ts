import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from 'lmdb';
import type { Archive } from '../../archive/archive.js';
import { Frame, type FrameOptions } from '../../pad/frame.js';
import { UNIFIED } from '../../pad/pad.js';
import { viewOpenPad, type PadView } from '../../pad/view.js';
import { openPad } from '../../pad/view/graph.js';
import { findDisputes, type Dispute } from '../disagreements.js';
import { Linking } from '../linking.js';
import { foldName } from '../names.js';
import { isSuspect } from '../suspicions.js';
import { unifiedPad } from '../unified-pad.js';
import { hasTellingPolicy } from '../with-policy.js';
import { recluster } from './recluster.js';
import { sizeOf, UnifyTables, type KeptOverrides } from './tables.js';

/** A journal as unification has it in hand. */
export interface UnifiedJournal {
  readonly uuid: string;
  /** Its source PADs. */
  readonly views: readonly PadView[];
  readonly isSuspect: boolean;
  readonly disputes: readonly Dispute[];
}

/** Tables that are kept in step with the journals. It is called inside the transaction that changes them. */
export interface JournalIndex {
  /** When this differs from the last run's, every journal is put again. */
  readonly version: string;
  /** The journal is new, or may have changed. */
  put(journal: UnifiedJournal): void;
  remove(uuid: string): void;
  /** Called as each transaction ends, for an index that gathers its writes. */
  flush?(): void;
}

export interface UnifyArchiveOptions extends FrameOptions {
  /** They replace the overrides that the archive keeps. Without them, those go on applying. */
  readonly overrides?: KeptOverrides;
  readonly withPolicy?: boolean;
  readonly index?: JournalIndex;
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
const TRANSACTION_MS = 400;
const UUIDS_AT_ONCE = 100;

/**
 * Unifies what has changed in an archive since the last run. One transaction settles the clusters and notes the
 * stale journals, and later ones work those off, so a run that is killed at any moment is completed by the next.
 */
export async function unifyChanges(archive: Archive, options: UnifyArchiveOptions = {}): Promise<UnifyTotals> {
  const { withPolicy = false, index, signal, onProgress } = options;
  const tables = new UnifyTables(archive);
  const overrides = options.overrides ?? tables.state?.overrides;
  const writer = new JournalWriter(tables, new Linking(overrides?.lines), options);
  const recipe = JSON.stringify([writer.idPrefix, options.docCreator, options.sourceCode, withPolicy, index?.version]);
  archive.transaction(() => recluster(tables, { overrides, recipe }));

  const total = sizeOf(tables.stale);
  for (let done = 0; done < total;) {
    onProgress?.(done, total);
    await nextTurn();
    signal?.throwIfAborted();
    done += archive.transaction(() => writer.writeSome());
  }
  return {
    pads: archive.pads.total().pads,
    clusters: archive.unified.total().pads,
    conflicts: sizeOf(tables.suspect),
    disagreements: sizeOf(tables.disputed),
    written: writer.written,
    removed: writer.removed,
  };
}

class JournalWriter {
  written = 0;
  removed = 0;
  readonly #tables: UnifyTables;
  readonly #linking: Linking;
  readonly #options: UnifyArchiveOptions;
  readonly #frame: Frame;

  constructor(tables: UnifyTables, linking: Linking, options: UnifyArchiveOptions) {
    this.#tables = tables;
    this.#linking = linking;
    this.#options = options;
    this.#frame = new Frame(UNIFIED, options);
  }

  get idPrefix(): string {
    return this.#frame.idFromUuid('');
  }

  /** Works off stale journals for a while, and says how many. */
  writeSome(): number {
    const { stale } = this.#tables;
    const until = performance.now() + TRANSACTION_MS;
    let count = 0;
    let uuids: string[];
    do {
      uuids = [...stale.getKeys({ limit: UUIDS_AT_ONCE })];
      for (const uuid of uuids) {
        this.#write(uuid);
        stale.removeSync(uuid);
      }
      count += uuids.length;
    } while (uuids.length > 0 && performance.now() < until);
    this.#options.index?.flush?.();
    return count;
  }

  #write(uuid: string): void {
    const { archive, names, suspect, disputed } = this.#tables;
    const { withPolicy, index } = this.#options;
    const members = this.#tables.padsOf(uuid).map(openPad);
    const views = members.map(viewOpenPad);
    const journal = { uuid, views, isSuspect: isSuspect(views, this.#linking), disputes: findDisputes(views) };
    mark(suspect, uuid, journal.isSuspect);
    mark(disputed, uuid, journal.disputes.length > 0);

    if (members.length > 0 && (!withPolicy || hasTellingPolicy(views))) {
      const pad = unifiedPad(this.#frame, uuid, members);
      if (pad.hash !== archive.unified.entry(uuid)?.hash) {
        archive.unified.put(pad);
        this.written++;
      }
      names.putSync(uuid, foldedNames(views));
      index?.put(journal);
    } else if (archive.unified.remove(uuid)) {
      names.removeSync(uuid);
      index?.remove(uuid);
      this.removed++;
    }
  }
}

function mark(table: Database<string, string>, uuid: string, isMarked: boolean): void {
  if (isMarked) table.putSync(uuid, '');
  else table.removeSync(uuid);
}

function foldedNames(views: readonly PadView[]): string {
  const names = new Set(views.flatMap(({ platform }) => [...platform.names, ...platform.alternateNames]));
  return `\n${[...new Set([...names].map(foldName))].join('\n')}\n`;
}
