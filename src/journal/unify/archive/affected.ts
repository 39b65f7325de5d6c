import type { PadEntry } from '../../../storage/archive/pad-table.js';
import type { Linking, PadKeys } from '../linking.js';
import type { Cluster, Member, UnifyTables } from './tables.js';

/** A source PAD whose journal has to be worked out again. */
export interface Affected extends PadKeys {
  readonly slot: number;
  readonly before: Member | undefined;
  /** Whether it has changed, or its source's description has. The others are here for what they touch. */
  readonly isChanged: boolean;
}

/** A part of the archive that shares no link and no former journal with the rest. */
export interface Region {
  readonly pads: readonly Affected[];
  readonly removed: readonly Member[];
  /** The journals that these PADs were in. */
  readonly clusters: readonly Cluster[];
}

/** All that the changed PADs, overrides and descriptions can bear on: their old journals, and whatever they now touch. */
export function findAffected(tables: UnifyTables, linking: Linking, changedKeys: readonly string[]): Region {
  const { archive } = tables;
  const changed = ({ slot, id, source, identifiers }: PadEntry, before: Member | undefined): Affected =>
    linking.sources.keyed({ slot, id, source, identifiers, before, isChanged: true });
  if (tables.state === undefined) {
    // One pass over the table is quicker than a look-up for each line of the log.
    const all = Array.from(archive.pads.entries(), (entry) => changed(entry, undefined));
    return { pads: all.sort((a, b) => a.slot - b.slot), removed: [], clusters: [] };
  }
  const pads: Affected[] = [];
  const removed: Member[] = [];
  for (const { slot, uuid } of archive.pads.changes()) {
    const entry = archive.pads.entry(uuid);
    const before = tables.member(slot);
    // A PAD that was removed and came back has a new slot, and the log has both.
    if (entry?.slot === slot) pads.push(changed(entry, before));
    else if (before) removed.push(before);
  }

  const slots = new Set([...pads, ...removed].map(({ slot }) => slot));
  const redescribed = linking.sources.changedSince(tables.linking.sources);
  for (const entry of redescribed.size > 0 ? archive.pads.entries() : []) {
    if (slots.has(entry.slot)) continue;
    const pad = changed(entry, tables.member(entry.slot));
    // A scheme that came or went also changes the keys of other sources' PADs.
    if (!redescribed.has(pad.source) && String(pad.identifiers) === String(pad.before?.identifiers)) continue;
    slots.add(pad.slot);
    pads.push(pad);
  }

  const keys = new Set<string>();
  const clusters = new Map<string, Cluster>();
  const addSlot = (slot: number): void => {
    const before = slots.has(slot) ? undefined : tables.member(slot);
    slots.add(slot);
    if (before) pads.push({ ...before, before, isChanged: false });
  };
  const addKey = (first: string): void => {
    if (keys.has(first)) return;
    for (const key of linking.withPartners([first])) {
      keys.add(key);
      tables.holdersOf(key).forEach(addSlot);
    }
  };
  const addJournal = (uuid: string | undefined): void => {
    if (uuid === undefined || clusters.has(uuid)) return;
    const cluster = tables.cluster(uuid)!;
    clusters.set(uuid, cluster);
    cluster.slots.forEach(addSlot);
  };

  changedKeys.forEach(addKey);
  for (const { journal } of removed) addJournal(journal);
  // The list grows as it is walked.
  for (const pad of pads) {
    addJournal(pad.before?.journal);
    linking.keysOf(pad).forEach(addKey);
  }
  return { pads, removed, clusters: [...clusters.values()] };
}
