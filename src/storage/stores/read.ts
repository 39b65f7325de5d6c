import type { Pad } from '../../pad/pad.js';
import { padFromStatements, padIdOfGraph, type SourceNames } from '../../pad/read.js';
import { statementsOfPads } from './compare.js';
import { connect } from './connect.js';
import { inGroups } from './groups.js';
import type { StoreOptions } from './options.js';
import type { GraphKind, Store } from './store.js';

export interface ReadPadsOptions extends StoreOptions {
  /** Reads the unified PADs instead of the sources'. */
  readonly unified?: boolean;
  /** A PAD does not hold its source's name. With these it gets that name back; otherwise its creator stands for it. */
  readonly sources?: SourceNames;
}

/** @internal */
export async function padIdsIn(store: Store, kind: GraphKind): Promise<Set<string>> {
  return new Set((await store.graphs(kind)).flatMap((graph) => padIdOfGraph(graph) ?? []));
}

async function listIds(store: Store, unified = false): Promise<string[]> {
  const unifiedIds = await padIdsIn(store, 'unifiedDocinfo');
  const ids = unified ? [...unifiedIds] : [...(await padIdsIn(store, 'docinfo'))].filter((id) => !unifiedIds.has(id));
  return ids.sort();
}

/**
 * The PADs in a triplestore, in the order of their ids, read only as fast as they are taken. Every answer is checked
 * against a count, so a store's limit on rows leads to smaller pages or to an error, never to fewer PADs.
 */
export async function* readPads(options: ReadPadsOptions): AsyncGenerator<Pad, void> {
  const store = await connect(options);
  const ids = await listIds(store, options.unified);
  for await (const [group, lists] of inGroups(ids, (group) => statementsOfPads(store, group))) {
    yield* group.map((id, index) => padFromStatements(id, lists[index]!, options.sources));
  }
}
