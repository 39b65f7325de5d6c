import type { Database, DatabaseOptions, Key } from 'lmdb';
import { conversionTimeOf } from '../../pad/frame.js';
import { uuidOf, type Pad } from '../../pad/pad.js';

/** A stored PAD without its quads. */
export interface PadEntry extends Omit<Pad, 'nquads'> {
  readonly uuid: string;
  /** A number that the PAD keeps while it is stored, and that no other PAD of its table ever gets. */
  readonly slot: number;
  /** The time of conversion, which the hash leaves out. */
  readonly converted: string;
}

export interface PadCounts {
  readonly pads: number;
  readonly quads: number;
}

type StoredRow = [
  slot: number,
  id: string,
  source: string,
  date: string | null,
  hash: string,
  quads: number,
  keys: readonly string[],
  converted: string,
];

/** Puts a PAD's bytes where the caller wants them. Those that it is given are overwritten by the next read. */
export type Copy = (bytes: Uint8Array) => Uint8Array;

export type OpenTable = <Value, K extends Key>(name: string, options?: DatabaseOptions) => Database<Value, K>;

const LAST_SLOT = ['slot'];

const QUADS = { keyEncoding: 'uint32', encoding: 'binary', compression: { threshold: 256 } } as const;
/**
 * LMDB's dictionary of English words saves no space here, and takes a quarter of a write's time. Reading keeps it, as
 * stored PADs may refer to it, and is the same for those that do not.
 */
const QUADS_TO_WRITE = { ...QUADS, compression: { ...QUADS.compression, dictionary: Buffer.alloc(0) } };

/**
 * The sources' PADs or the unified ones, by uuid. The quads are stored by slot rather than by uuid: new PADs then go
 * to the end of that large table, instead of rewriting pages all over it. Write only inside `Archive.transaction`.
 */
export class PadTable {
  readonly #rows: Database<StoredRow, string>;
  readonly #quads: Database<Uint8Array, number>;
  readonly #quadsToWrite: Database<Uint8Array, number>;
  readonly #changes: Database<string, number> | undefined;
  readonly #totals: Database<PadCounts | number, string[]>;
  /** What the open transaction adds to the totals, which are written once, at its end. */
  #pending = { lastSlot: 0, counts: new Map<string, { pads: number; quads: number }>() };

  constructor(name: string, open: OpenTable, { logsChanges = false }: { logsChanges?: boolean } = {}) {
    this.#rows = open(name);
    this.#quads = open(`${name}.quads`, QUADS);
    this.#quadsToWrite = open(`${name}.quads`, QUADS_TO_WRITE);
    if (logsChanges) this.#changes = open(`${name}.changes`, { keyEncoding: 'uint32', encoding: 'string' });
    this.#totals = open(`${name}.totals`);
  }

  entry(uuid: string): PadEntry | undefined {
    const row = this.#rows.get(uuid);
    return row && entryOf(uuid, row);
  }

  /** The entries in the order of their uuids, from after the uuid `after` if that is given. */
  entries({ source, after }: { source?: string; after?: string } = {}): Iterable<PadEntry> {
    return this.#rows
      .getRange({ start: after, exclusiveStart: after !== undefined })
      .filter(({ value }) => source === undefined || value[2] === source)
      .map(({ key, value }) => entryOf(key, value));
  }

  get(uuid: string, copy?: Copy): Pad | undefined {
    const entry = this.entry(uuid);
    if (!entry || !copy) return entry && this.load(entry);
    // LMDB's own buffer is longer than its `length` says.
    const lent = this.#quads.getBinaryFast(entry.slot)!;
    return padOf(entry, copy(lent.subarray(0, lent.length)));
  }

  /** The PAD of an entry that was read in this same turn of the event loop. */
  load(entry: PadEntry): Pad {
    return padOf(entry, this.#quads.getBinary(entry.slot)!);
  }

  /** The PADs in the order of their uuids, as they stood when the iteration began. */
  *all({ source }: { source?: string } = {}): Generator<Pad> {
    const transaction = this.#rows.useReadTransaction();
    try {
      for (const { key, value } of this.#rows.getRange({ transaction })) {
        if (source !== undefined && value[2] !== source) continue;
        yield padOf(entryOf(key, value), this.#quads.get(value[0], { transaction })!);
      }
    } finally {
      transaction.done();
    }
  }

  put(pad: Pad): void {
    const uuid = uuidOf(pad.id);
    const old = this.entry(uuid);
    if (old) this.#count(old, -1);
    const slot = old?.slot ?? this.#nextSlot();
    this.#rows.putSync(uuid, [
      slot,
      pad.id,
      pad.source,
      pad.date ?? null,
      pad.hash,
      pad.quadCount,
      pad.identifiers,
      conversionTimeOf(pad),
    ]);
    this.#quadsToWrite.putSync(slot, pad.nquads, { append: !old });
    this.#changes?.putSync(slot, uuid);
    this.#count(pad, 1);
  }

  remove(uuid: string): boolean {
    const old = this.entry(uuid);
    if (!old) return false;
    this.#rows.removeSync(uuid);
    this.#quads.removeSync(old.slot);
    this.#changes?.putSync(old.slot, uuid);
    this.#count(old, -1);
    return true;
  }

  /** The PADs put or removed since their changes were last settled. The log's one reader is `unify`. */
  changes(): Iterable<{ slot: number; uuid: string }> {
    return this.#changes?.getRange().map(({ key, value }) => ({ slot: key, uuid: value })) ?? [];
  }

  get changeCount(): number {
    return (this.#changes?.getStats() as { entryCount: number } | undefined)?.entryCount ?? 0;
  }

  /** Takes one change off the log, or all of them. */
  settle(slot?: number): void {
    if (slot === undefined) this.#changes?.clearSync();
    else this.#changes?.removeSync(slot);
  }

  /** How much each source has here. */
  counts(): Map<string, PadCounts> {
    const rows = [...this.#totals.getRange()].filter(({ key }) => key[0] === 'source');
    return new Map(rows.map(({ key, value }) => [key[1]!, value as PadCounts]));
  }

  total(): PadCounts {
    const counts = [...this.counts().values()];
    return counts.reduce((sum, each) => ({ pads: sum.pads + each.pads, quads: sum.quads + each.quads }), {
      pads: 0,
      quads: 0,
    });
  }

  /** Called by the archive as a transaction ends. */
  endTransaction({ commit }: { commit: boolean }): void {
    const { lastSlot, counts } = this.#pending;
    this.#pending = { lastSlot: 0, counts: new Map() };
    if (!commit) return;
    if (lastSlot > 0) this.#totals.putSync(LAST_SLOT, lastSlot);
    for (const [source, { pads, quads }] of counts) {
      const old = (this.#totals.get(['source', source]) as PadCounts | undefined) ?? { pads: 0, quads: 0 };
      if (old.pads + pads === 0) this.#totals.removeSync(['source', source]);
      else this.#totals.putSync(['source', source], { pads: old.pads + pads, quads: old.quads + quads });
    }
  }

  #nextSlot(): number {
    this.#pending.lastSlot ||= (this.#totals.get(LAST_SLOT) as number | undefined) ?? 0;
    return ++this.#pending.lastSlot;
  }

  #count({ source, quadCount }: Pick<Pad, 'source' | 'quadCount'>, sign: 1 | -1): void {
    const counts = this.#pending.counts.get(source) ?? { pads: 0, quads: 0 };
    counts.pads += sign;
    counts.quads += sign * quadCount;
    this.#pending.counts.set(source, counts);
  }
}

function entryOf(uuid: string, [slot, id, source, date, hash, quadCount, identifiers, converted]: StoredRow): PadEntry {
  return { uuid, slot, id, source, date: date ?? undefined, hash, quadCount, identifiers, converted };
}

function padOf({ id, source, date, hash, identifiers, quadCount }: PadEntry, nquads: Uint8Array): Pad {
  return { id, source, date, hash, identifiers, quadCount, nquads };
}
