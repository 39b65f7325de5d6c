import type { Observable } from 'rxjs';
import { paced } from '../../../flow/paced.js';
import type { Archive } from '../../../storage/archive/archive.js';
import { conversionTime, Frame, type FrameOptions } from '../../../pad/frame.js';
import { UNIFIED, uuidOf } from '../../../pad/pad.js';
import type { BuildOptions, StoredCluster } from './build.js';
import { recluster } from './recluster.js';
import { buildVersion } from './stored-rows.js';
import { descriptionsIn, UnifyTables, type KeptOverrides } from './tables.js';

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
}

export interface UnifyArchiveOptions extends FrameOptions {
  /** They replace the overrides that the archive keeps. Without them, those go on applying. */
  readonly overrides?: KeptOverrides;
  readonly withPolicy?: boolean;
  readonly index?: JournalIndex;
  /** How many changed PADs are clustered at a time. */
  readonly changesARegion?: number;
}

/** What a run of `unify` has to do. */
export interface Changes {
  readonly tables: UnifyTables;
  /** The clusters whose journals are stale. */
  readonly clusters: Observable<StoredCluster>;
  readonly count: number;
  /** What the journals are to be built with. */
  readonly building: BuildOptions;
}

/**
 * Finds what has changed in an archive since the last run. One transaction settles the clusters and notes the stale
 * journals. A journal stays stale until it is stored, so a run that is killed at any moment is completed by the next.
 */
export function changedClusters(archive: Archive, options: UnifyArchiveOptions = {}): Changes {
  const { base, docCreator, sourceCode, converted = conversionTime(), withPolicy = false, index } = options;
  const tables = new UnifyTables(archive);
  const overrides = options.overrides ?? tables.state?.overrides;
  const frame = { base, docCreator, sourceCode, converted };
  const building: BuildOptions = {
    frame,
    overrides: overrides?.lines ?? [],
    descriptions: descriptionsIn(archive).toJSON(),
    withPolicy,
    dictionary: archive.pads.texts.dictionary,
    entryModule: index?.entryModule,
  };
  const idPrefix = new Frame(UNIFIED, frame).idFromUuid('');
  const recipe = JSON.stringify([idPrefix, docCreator, sourceCode, withPolicy, index?.version, buildVersion()]);
  archive.transaction(() => {
    archive.revisions.end();
    recluster(tables, { overrides, recipe }, options.changesARegion);
  });

  const stale = [...tables.stale.getKeys()];
  const clusters = paced<StoredCluster>(function* () {
    for (const uuid of stale) yield [storedCluster(tables, uuid)];
  });
  return { tables, clusters, count: stale.length, building };
}

function storedCluster(tables: UnifyTables, uuid: string): StoredCluster {
  const pads = tables.membersOf(uuid).map(({ id, source, identifiers }) => {
    const { version } = tables.pads.entry(uuidOf(id))!;
    return { id, source, identifiers, compressed: tables.pads.texts.compressed(version) };
  });
  return { uuid, pads };
}
