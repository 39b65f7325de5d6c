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
type Stray = [stamp: string, sentAt: number];

/** The row of `mirrors.pads`, under the key `[number, PAD id]`. `sentAt` is 0 once the store has acknowledged. */
export type LedgerRow = [stamp: string, sentAt: number, stray?: Stray];

/** The stamp of a PAD that is not there. */
export const REMOVED = '';
/** The stamp of a stray that could leave anything behind. */
const UNKNOWN = '?';

/** No proxy or queue is taken to hold a request for longer than this. */
export const STRAY_LIFE_MS = 3_600_000;

/** Tells apart any two versions of a PAD: its hash leaves out the time of conversion. */
export function stampOf({ hash, converted }: Pick<PadEntry, 'hash' | 'converted'>): string {
  return `${hash} ${converted}`;
}

export function isAcknowledged(row: LedgerRow | undefined, stamp: string): boolean {
  return row?.[0] === stamp && row[1] === 0;
}

export interface Stamped {
  readonly id: string;
  readonly stamp: string;
}

/**
 * What one triplestore has of one table of the archive. A PAD is noted as sent before its request leaves, and as
 * acknowledged after the answer, so whenever the process is killed the ledger claims too little, never too much.
 */
export class Ledger {
  readonly #archive: Archive;
  readonly #key: MirrorKey;
  readonly #note: MirrorNote;
  readonly #notes: Database<MirrorNote, MirrorKey>;
  readonly #rows: Database<LedgerRow, [number, string]>;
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

  row(id: string): LedgerRow | undefined {
    return this.#rows.get([this.#note.number, id]);
  }

  rows(): Iterable<{ id: string; row: LedgerRow }> {
    return rowsOf(this.#rows, this.#note);
  }

  /** The PADs for which a stray request would leave something else than the store has acknowledged since. */
  endangered(): string[] {
    const ids: string[] = [];
    for (const { id, row } of this.rows()) if (row[1] === 0 && row[2] && row[2][0] !== row[0]) ids.push(id);
    return ids;
  }

  noteSent(pads: readonly Stamped[]): void {
    this.#update(pads, ({ stamp }, old) => [stamp, Date.now(), this.#strayOf(old)]);
  }

  noteAcknowledged(pads: readonly Stamped[], { leftStray }: { readonly leftStray: boolean }): void {
    this.#update(pads, ({ stamp }, old) => [stamp, 0, this.#strayOf([stamp, leftStray ? Date.now() : 0, old?.[2]])]);
  }

  /** These PADs were read from the store, starting at `readAt`, and are as they should be. */
  noteSeen(pads: readonly Stamped[], readAt: number): void {
    this.#update(pads, ({ stamp }, old) => {
      const stray = this.#strayOf(old);
      return [stamp, 0, stray && readAt < stray[1] + STRAY_LIFE_MS ? stray : undefined];
    });
  }

  noteSynced(): void {
    const note = { ...this.#note, syncedAt: new Date().toISOString() };
    this.#archive.transaction(() => this.#notes.putSync(this.#key, note));
  }

  /** A row's stray, together with its own request if that was not answered. */
  #strayOf(row: LedgerRow | undefined): Stray | undefined {
    const [stamp, sentAt, stray] = row ?? [REMOVED, 0];
    if (sentAt === 0) return stray;
    return [this.#isAtomic && (stray?.[0] ?? stamp) === stamp ? stamp : UNKNOWN, sentAt];
  }

  #update(pads: readonly Stamped[], next: (pad: Stamped, old: LedgerRow | undefined) => LedgerRow): void {
    this.#archive.transaction(() => {
      for (const pad of pads) {
        const key: [number, string] = [this.#note.number, pad.id];
        const [stamp, sentAt, stray] = next(pad, this.#rows.get(key));
        const isSettled = stamp === REMOVED && sentAt === 0 && !stray;
        if (isSettled) this.#rows.removeSync(key);
        else this.#rows.putSync(key, stray ? [stamp, sentAt, stray] : [stamp, sentAt]);
      }
    });
  }
}

export function rowsOf(
  table: Database<LedgerRow, [number, string]>,
  { number }: MirrorNote,
): Iterable<{ id: string; row: LedgerRow }> {
  return table.getRange({ start: [number], end: [number + 1] }).map(({ key, value }) => ({ id: key[1], row: value }));
}
