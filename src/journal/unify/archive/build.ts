import type { FactContext } from '../../facts/descriptor.js';
import { describeForTable } from '../../journal.js';
import { recordOfOpenPad } from '../../record.js';
import { inReadingOrder, journalName } from '../../sources.js';
import { storedRowOf } from '../../stored-row.js';
import type { DescriptionsByName } from '../../../pad/description.js';
import { encodeInto, type Encode } from '../../../pad/encode.js';
import { Frame, type FrameOptions } from '../../../pad/frame.js';
import { UNIFIED, type Pad } from '../../../pad/pad.js';
import { openPad } from '../../../pad/view/graph.js';
import { Descriptions } from '../descriptions.js';
import { findDisputes, type Dispute } from '../disagreements.js';
import { Linking, type Override } from '../linking.js';
import { foldName } from '../names.js';
import { isSuspect } from '../suspicions.js';
import { unifiedPad } from '../unified-pad.js';
import { hasTellingPolicy } from '../with-policy.js';

/** A journal as unification has it in hand, with its records in reading order. */
export interface UnifiedJournal extends FactContext {
  readonly uuid: string;
  /** The name that it goes by. */
  readonly name: string;
  readonly isSuspect: boolean;
  readonly disputes: readonly Dispute[];
}

/** All that a journal is built with. It is plain data, so that it can go to another thread. */
export interface BuildOptions {
  readonly frame: FrameOptions;
  readonly overrides: readonly Override[];
  readonly descriptions: DescriptionsByName;
  readonly withPolicy: boolean;
  /** See `JournalIndex.entryModule`. */
  readonly entryModule?: string;
}

/** A journal to build. One that is gone has no PADs. */
export interface BuildTask {
  readonly uuid: string;
  readonly pads: readonly Pad[];
}

export interface Chunk {
  readonly orders: readonly BuildTask[];
  /** Where to write the unified PADs, as far as they fit. */
  readonly room: Uint8Array<ArrayBuffer>;
}

export type BuildChunk = (chunk: Chunk) => Built[];

/** What the archive is to hold of a journal. */
export interface Built {
  readonly uuid: string;
  readonly isSuspect: boolean;
  readonly isDisputed: boolean;
  /** Nothing, if it is to have no unified PAD. */
  readonly kept?: { readonly pad: Pad; readonly names: string; readonly row: string; readonly entry: unknown };
}

export async function journalBuilder(options: BuildOptions): Promise<BuildChunk> {
  const { withPolicy, entryModule } = options;
  const frame = new Frame(UNIFIED, options.frame);
  const linking = new Linking(options.overrides, Descriptions.from(options.descriptions));
  const index = entryModule
    ? ((await import(entryModule)) as { entryOf(journal: UnifiedJournal): unknown })
    : undefined;

  const build = ({ uuid, pads }: BuildTask, encode: Encode): Built => {
    const members = Array.from(pads, openPad);
    const views = inReadingOrder(Array.from(members, recordOfOpenPad), linking.sources);
    if (members.length === 0 || (withPolicy && !hasTellingPolicy(views))) {
      return { uuid, isSuspect: false, isDisputed: false };
    }
    const pad = unifiedPad(frame, uuid, members, encode);
    const name = journalName(views, linking.sources);
    const disputes = findDisputes({ records: views, linking });
    const journal = { uuid, records: views, linking, name, isSuspect: isSuspect(views, linking), disputes };
    return {
      uuid,
      isSuspect: journal.isSuspect,
      isDisputed: journal.disputes.length > 0,
      kept: {
        pad,
        row: storedRowOf(describeForTable(pad.id, journal)),
        names: foldedNames(journal),
        entry: index?.entryOf(journal),
      },
    };
  };
  return ({ orders, room }) => {
    const encode = encodeInto(Buffer.from(room.buffer, room.byteOffset, room.length));
    return orders.map((order) => build(order, encode));
  };
}

function foldedNames({ name, records }: UnifiedJournal): string {
  const names = new Set(records.flatMap(({ platform }) => [...platform.names, ...platform.alternateNames]));
  const ordered = names.size > 1 ? new Set([name, ...names]) : names;
  return [...new Set([...ordered].map(foldName))].join('\n');
}
