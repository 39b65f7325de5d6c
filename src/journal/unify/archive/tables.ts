import { createHash } from 'node:crypto';
import type { Database } from 'lmdb';
import type { Archive } from '../../../storage/archive/archive.js';
import type { Copy } from '../../../storage/archive/pad-table.js';
import type { DescriptionsByName } from '../../../pad/description.js';
import { uuidOf, type Pad } from '../../../pad/pad.js';
import { Descriptions } from '../descriptions.js';
import { identifierOf, PAD_SCHEME } from '../keys.js';
import { Linking, type Override, type PadKeys } from '../linking.js';

/** A source PAD as the last unification saw it. */
export interface Member extends PadKeys {
  readonly slot: number;
  /** The uuid of its journal. A PAD that only joins or annotates may have none. */
  readonly journal?: string;
}

/** A uuid that leads to a journal, and the uuid of the source PAD that it follows when the journal splits. */
export type JournalId = readonly [uuid: string, anchor: string];

export interface Cluster {
  /** Its source PADs, in the order of their ids. */
  readonly slots: readonly number[];
  /** Its own id, and then those that lost a merge. */
  readonly ids: readonly JournalId[];
}

export interface KeptOverrides {
  readonly file: string;
  readonly lines: readonly Override[];
}

/** What the clusters and the unified PADs were last made with. */
export interface UnifyState {
  readonly overrides?: KeptOverrides;
  /** What the sources said of themselves. An older archive lacks it, and had the built-in descriptions. */
  readonly descriptions?: DescriptionsByName;
  /** The settings that bear on every journal, as text to compare. */
  readonly recipe: string;
}

type MemberRow = [id: string, source: string, keys: readonly string[], journal: string | null];
type ClusterRow = [slots: readonly number[], ids: readonly JournalId[]];

const STATE = 'state';

/** Unification's own tables in the archive. `docs/unify.md` describes them. Write only inside a transaction. */
export class UnifyTables {
  /** Journals, by uuid, whose unified PAD is yet to be written or removed. */
  readonly stale: Database<string, string>;
  /** An id that lost a merge, to the id of its journal. */
  readonly redirects: Database<string, string>;
  /** For each journal that has a unified PAD, its folded names, one a line, the one that it goes by first. */
  readonly names: Database<string, string>;
  /** The journals that may be several, and those on which sources disagree. */
  readonly suspect: Database<string, string>;
  readonly disputed: Database<string, string>;
  readonly #members: Database<MemberRow, number>;
  readonly #holders: Database<string, [key: string, slot: number]>;
  readonly #clusters: Database<ClusterRow, string>;
  readonly #state: Database<UnifyState, string>;
  #linking: Linking | undefined;

  /** For a reader. There are none until the archive has been unified. */
  static find(archive: Archive): UnifyTables | undefined {
    const state = archive.findTable<UnifyState>('unify.state', { encoding: 'json' });
    return state?.doesExist(STATE) ? new UnifyTables(archive) : undefined;
  }

  constructor(readonly archive: Archive) {
    const textTable = (name: string): Database<string, string> => archive.table(name, { encoding: 'string' });
    this.stale = textTable('unify.stale');
    this.redirects = textTable('unify.redirects');
    this.names = textTable('unify.names');
    this.suspect = textTable('unify.suspect');
    this.disputed = textTable('unify.disputed');
    this.#members = archive.table('unify.members', { keyEncoding: 'uint32' });
    this.#holders = archive.table('unify.holders', { encoding: 'string' });
    this.#clusters = archive.table('unify.clusters');
    this.#state = archive.table('unify.state', { encoding: 'json' });
  }

  get state(): UnifyState | undefined {
    return this.#state.get(STATE);
  }

  /** The overrides and the descriptions with which the clusters were made. */
  get linking(): Linking {
    if (this.#linking) return this.#linking;
    const { overrides, descriptions } = this.state ?? {};
    return (this.#linking = new Linking(overrides?.lines, Descriptions.from(descriptions)));
  }

  putState(state: UnifyState): void {
    this.#state.putSync(STATE, state);
    this.#linking = undefined;
  }

  member(slot: number): Member | undefined {
    const row = this.#members.get(slot);
    return row && { slot, id: row[0], source: row[1], identifiers: row[2], journal: row[3] ?? undefined };
  }

  /** The slots of the PADs that state a key, whether or not an override ignores it. */
  holdersOf(key: string): number[] {
    const { scheme, value } = identifierOf(key);
    if (scheme !== PAD_SCHEME) {
      const range = { start: [storable(key), 0], end: [storable(key), Infinity] };
      return Array.from(this.#holders.getKeys(range), ([, slot]) => slot);
    }
    const entry = this.archive.pads.entry(value);
    return entry ? [entry.slot] : [];
  }

  /** Replaces what is known of the PAD in a slot. */
  putMember(slot: number, before: Member | undefined, now: PadKeys | undefined, journal?: string): void {
    const [had, has] = [before?.identifiers ?? [], now?.identifiers ?? []];
    if (had !== has) {
      const kept = before && new Set(has);
      for (const key of had) if (!kept?.has(key)) this.#holders.removeSync([storable(key), slot]);
      for (const key of has) this.#holders.putSync([storable(key), slot], '');
    }
    if (now) this.#members.putSync(slot, [now.id, now.source, has, journal ?? null]);
    else this.#members.removeSync(slot);
  }

  cluster(uuid: string): Cluster | undefined {
    const row = this.#clusters.get(uuid);
    return row && { slots: row[0], ids: row[1] };
  }

  clusterUuids(): Iterable<string> {
    return this.#clusters.getKeys();
  }

  putCluster({ slots, ids }: Cluster): void {
    const [uuid] = ids[0]!;
    this.#clusters.putSync(uuid, [slots, ids]);
    for (const [former] of ids.slice(1)) this.redirects.putSync(former, uuid);
    this.stale.putSync(uuid, '');
  }

  removeCluster({ ids }: Cluster): void {
    const [uuid] = ids[0]!;
    this.#clusters.removeSync(uuid);
    for (const [former] of ids.slice(1)) this.redirects.removeSync(former);
    this.stale.putSync(uuid, '');
  }

  isTaken(uuid: string): boolean {
    return this.#clusters.doesExist(uuid) || this.redirects.doesExist(uuid);
  }

  /** A journal's source PADs, less any that a flow has removed since. */
  padsOf(uuid: string, copy?: Copy): Pad[] {
    const members = this.cluster(uuid)?.slots.map((slot) => this.member(slot)) ?? [];
    return members.flatMap((member) => (member && this.padOf(member, copy)) ?? []);
  }

  /** A member's PAD, with its identifiers in the schemes of the last unification. */
  padOf({ id }: Member, copy?: Copy): Pad | undefined {
    const pad = this.archive.pads.get(uuidOf(id), copy);
    return pad && this.linking.sources.keyed(pad);
  }
}

/** What the sources of an archive say of themselves now. */
export function descriptionsIn(archive: Archive): Descriptions {
  return new Descriptions(archive.sources.getRange().map(({ key, value }) => [key, value.description] as const));
}

/** Whether source PADs or descriptions have changed since the last unification, or that was cut short. */
export function isBehind(archive: Archive): boolean {
  const tables = UnifyTables.find(archive);
  if (archive.pads.changeCount > 0) return true;
  if (!tables) return false;
  return sizeOf(tables.stale) > 0 || descriptionsIn(archive).changedSince(tables.linking.sources).size > 0;
}

export function sizeOf(table: Database): number {
  return (table.getStats() as { entryCount: number }).entryCount;
}

/** LMDB limits a key's length, and gives the lowest characters a meaning of its own. */
function storable(key: string): string {
  return key.length < 120 && !/[\0-\x1f]/.test(key) ? key : `#${createHash('sha256').update(key).digest('base64')}`;
}
