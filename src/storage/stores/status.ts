import type { Archive } from '../archive/archive.js';
import type { StoreKind } from './kinds.js';
import { rowsOf, type SyncRow, type MirrorKey, type MirrorNote } from './sync-state.js';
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
}

/** How far each triplestore is behind, by the archive's own account. */
export function mirrorStatus(archive: Archive): MirrorStatus[] {
  const notes = archive.findTable<MirrorNote, MirrorKey>('mirrors');
  const rows = archive.findTable<SyncRow, [number, string]>('mirrors.pads');
  if (!notes || !rows) return [];
  return [...notes.getRange()].map(({ key: [endpoint, name], value: note }) => {
    const { unchanged, drop } = planFromSyncState(archive[name], rowsOf(rows, note), () => true);
    const pending = archive[name].total().pads - unchanged + drop.length;
    const { store, syncedAt } = note;
    return { endpoint, store, unified: name === 'unified', pads: unchanged, pending, syncedAt };
  });
}
