import { DEFAULT_BASE, UNIFIED, type Digests, type Pad } from '../../pad/pad.js';

// A row holds the index, so this list only grows at its end.
const CAUSES = ['unknown', 'source', 'mapping', 'first-load'] as const;

/**
 * Why a version of a PAD came to be: the `source` added or changed the record; only the `mapping`, the settings or the
 * release changed; or it came with the source's `first-load`. It is `unknown` if both the record and the mapping
 * changed, or if a digest is lacking.
 */
export type Cause = (typeof CAUSES)[number];

/** A stored PAD without its quads. */
export interface PadEntry extends Omit<Pad, 'nquads'> {
  readonly uuid: string;
  /** A number that the PAD keeps while it is stored, and that no other PAD of its table ever gets. */
  readonly slot: number;
  /** The number under which this version's quads are stored. A PAD's first version has that of its slot. */
  readonly version: number;
  /** The revision that wrote this version. */
  readonly since: number;
  readonly cause: Cause;
  /** The time of conversion, which the hash leaves out. */
  readonly converted: string;
}

/** A row of format 1 ends with `converted`. */
export type PadRow = [
  slot: number,
  id: string | null,
  source: string,
  date: string | null,
  hash: string,
  quads: number,
  keys: readonly string[],
  converted: string,
  version?: number,
  since?: number,
  cause?: number,
  recordDigest?: string,
  mappingDigest?: string,
];

export const sinceOf = (row: PadRow): number => row[9] ?? 0;
export const versionOf = (row: PadRow): number => row[8] ?? row[0];

/** Most ids need not be stored, as they are the default base and the uuid. */
export function usualId(source: string, uuid: string): string {
  return `${DEFAULT_BASE}${source === UNIFIED ? 'job/pad/' : 'pad/'}${uuid}`;
}

export function rowOf(entry: PadEntry): PadRow {
  const { uuid, slot, source, date, hash, quadCount, identifiers, converted, version, since, digests } = entry;
  const id = entry.id === usualId(source, uuid) ? null : entry.id;
  const cause = CAUSES.indexOf(entry.cause);
  const row: PadRow = [slot, id, source, date ?? null, hash, quadCount, identifiers, converted, version, since, cause];
  if (digests) row.push(digests.record, digests.mapping);
  return row;
}

export function entryOf(uuid: string, row: PadRow): PadEntry {
  const [slot, id, source, date, hash, quadCount, identifiers, converted, , , cause = 0, record, mapping] = row;
  return {
    uuid,
    slot,
    id: id ?? usualId(source, uuid),
    source,
    date: date ?? undefined,
    hash,
    quadCount,
    identifiers,
    converted,
    version: versionOf(row),
    since: sinceOf(row),
    cause: CAUSES[cause] ?? 'unknown',
    digests: record && mapping ? { record, mapping } : undefined,
  };
}

/** Why a PAD differs from its earlier version. */
export function causeOfChange(before: Digests | undefined, now: Digests | undefined): Cause {
  if (!before || !now) return 'unknown';
  if (before.record === now.record) return 'mapping';
  return before.mapping === now.mapping ? 'source' : 'unknown';
}
