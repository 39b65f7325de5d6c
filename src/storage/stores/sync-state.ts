import type { Database } from 'lmdb';
import type { Archive } from '../archive/archive.js';
import type { PadEntry } from '../archive/pad-table.js';
import type { StoreKind } from './kinds.js';

/** The row of the table `mirrors`, under the key `[endpoint, 'pads' | 'unified']`. */
export interface MirrorNote {
  /** Stands for this mirror in the keys of `mirrors.pads`. */
  readonly number: number;
  readonly store: StoreKind;
  /** When a sync last ran to its end. */
  readonly syncedAt?: string;
}

export type MirrorKey = [endpoint: string, table: 'pads' | 'unified'];

/** A request that was never answered, and so may take effect after later ones. */
type UnacknowledgedRequest = [version: string, sentAt: number];

/** The row of `mirrors.pads`, under the key `[number, PAD id]`. `sentAt` is 0 once the store has acknowledged. */
export type SyncRow = [version: string, sentAt: number, unacknowledged?: UnacknowledgedRequest];

/** The stamp of a PAD that is not there. */
export const REMOVED = '';
/** The stamp of a stray that could leave anything behind. */
const UNKNOWN = '?';

/** No proxy or queue is taken to hold a request for longer than this. */
export const UNACKNOWLEDGED_LIFE_MS = 3_600_000;

/** Tells apart any two versions of a PAD: its hash leaves out the time of conversion. */
export function versionOf({ hash, converted }: Pick<PadEntry, 'hash' | 'converted'>): string {
  return `${hash} ${converted}`;
}

export function isAcknowledged(row: SyncRow | undefined, version: string): boolean {
  return row?.[0] === version && row[1] === 0;
}

export interface Versioned {
  readonly id: string;
  readonly version: string;
}

/**
 * What one triplestore has of one table of the archive. A PAD is noted as sent before its request leaves, and as
 * acknowledged after the answer, so whenever the process is killed the ledger claims too little, never too much.
 */
export class SyncState {
  readonly #archive: Archive;
  readonly #key: MirrorKey;
  readonly #note: MirrorNote;
  readonly #notes: Database<MirrorNote, MirrorKey>;
  readonly #rows: Database<SyncRow, [number, string]>;
  readonly #isAtomic: boolean;

  constructor(archive: Archive, key: MirrorKey, { store, isAtomic }: { store: StoreKind; isAtomic: boolean }) {
    this.#archive = archive;
    this.#key = key;
    this.#isAtomic = isAtomic;
    this.#notes = archive.table('mirrors');
    this.#rows = archive.table('mirrors.pads');
    const known = this.#notes.get(key);
    const numbers = [...this.#notes.getRange()].map(({ value }) => value.number);
    this.#note = { ...known, number: known?.number ?? Math.max(0, ...numbers) + 1, store };
    if (known?.store !== store) archive.transaction(() => this.#notes.putSync(key, this.#note));
  }

  row(id: string): SyncRow | undefined {
    return this.#rows.get([this.#note.number, id]);
  }

  rows(): Iterable<{ id: string; row: SyncRow }> {
    return rowsOf(this.#rows, this.#note);
  }

  /** The PADs for which a stray request would leave something else than the store has acknowledged since. */
  endangered(): string[] {
    const ids: string[] = [];
    for (const { id, row } of this.rows()) if (row[1] === 0 && row[2] && row[2][0] !== row[0]) ids.push(id);
    return ids;
  }

  noteSent(pads: readonly Versioned[]): void {
    this.#update(pads, ({ version }, old) => [version, Date.now(), this.#unacknowledgedOf(old)]);
  }

  noteAcknowledged(pads: readonly Versioned[], { leftUnacknowledged }: { readonly leftUnacknowledged: boolean }): void {
    this.#update(pads, ({ version }, old) => [
      version,
      0,
      this.#unacknowledgedOf([version, leftUnacknowledged ? Date.now() : 0, old?.[2]]),
    ]);
  }

  /** These PADs were read from the store, starting at `readAt`, and are as they should be. */
  noteSeen(pads: readonly Versioned[], readAt: number): void {
    this.#update(pads, ({ version }, old) => {
      const unacknowledged = this.#unacknowledgedOf(old);
      return [
        version,
        0,
        unacknowledged && readAt < unacknowledged[1] + UNACKNOWLEDGED_LIFE_MS ? unacknowledged : undefined,
      ];
    });
  }

  noteSynced(): void {
    const note = { ...this.#note, syncedAt: new Date().toISOString() };
    this.#archive.transaction(() => this.#notes.putSync(this.#key, note));
  }

  /** A row's stray, together with its own request if that was not answered. */
  #unacknowledgedOf(row: SyncRow | undefined): UnacknowledgedRequest | undefined {
    const [version, sentAt, unacknowledged] = row ?? [REMOVED, 0];
    if (sentAt === 0) return unacknowledged;
    return [this.#isAtomic && (unacknowledged?.[0] ?? version) === version ? version : UNKNOWN, sentAt];
  }

  #update(pads: readonly Versioned[], next: (pad: Versioned, old: SyncRow | undefined) => SyncRow): void {
    this.#archive.transaction(() => {
      for (const pad of pads) {
        const key: [number, string] = [this.#note.number, pad.id];
        const [version, sentAt, unacknowledged] = next(pad, this.#rows.get(key));
        const isSettled = version === REMOVED && sentAt === 0 && !unacknowledged;
        if (isSettled) this.#rows.removeSync(key);
        else this.#rows.putSync(key, unacknowledged ? [version, sentAt, unacknowledged] : [version, sentAt]);
      }
    });
  }
}

export function rowsOf(
  table: Database<SyncRow, [number, string]>,
  { number }: MirrorNote,
): Iterable<{ id: string; row: SyncRow }> {
  return table.getRange({ start: [number], end: [number + 1] }).map(({ key, value }) => ({ id: key[1], row: value }));
}
