import type { Archive } from '../archive/archive.js';
import type { StoreKind } from './kinds.js';
import { rowsOf, type SyncRow, type MirrorKey, type MirrorRow } from './sync-state.js';
import { readStamp } from './stamp.js';
import { planFromSyncState } from './plan.js';

export interface MirrorStatus {
  readonly endpoint: string;
  readonly store: StoreKind;
  readonly unified: boolean;
  /** PADs that the store has acknowledged as they are now. */
  readonly pads: number;
  /** PADs that the next sync will send or drop. */
  readonly pending: number;
  readonly syncedAt?: string;
  /** PADs that the last sync left in the store, and that may be stale ones of this archive. */
  readonly orphans: number;
  /** The counts may be wrong, as after a restore, and the next sync reads every PAD back. */
  readonly unverified: boolean;
}

/** How far each triplestore is behind, according to the archive's sync state. */
export function mirrorStatus(archive: Archive): MirrorStatus[] {
  const mirrors = archive.findTable<MirrorRow, MirrorKey>('mirrors');
  const rows = archive.findTable<SyncRow, [number, string]>('mirrors.pads');
  if (!mirrors || !rows) return [];
  return [...mirrors.getRange()].map(({ key: [endpoint, name], value: mirror }) => {
    const { unchanged, drop } = planFromSyncState(archive[name], rowsOf(rows, mirror), () => true);
    const pending = archive[name].total().pads - unchanged + drop.length;
    const { store, syncedAt, number, stamp, orphans = 0 } = mirror;
    const unverified = stamp !== undefined && stamp !== readStamp(archive.folder, number);
    return { endpoint, store, unified: name === 'unified', pads: unchanged, pending, syncedAt, orphans, unverified };
  });
}
