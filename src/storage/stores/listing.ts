import { iri } from '../../base/rdf/term.js';
import { term } from '../../base/rdf/vocabulary.js';
import { instantOf } from '../../pad/dates.js';
import type { Pad } from '../../pad/pad.js';
import { padIdOfGraph } from '../../pad/read.js';
import type { Store } from './store.js';
import { conversionTimeIn } from './sync-state.js';

/** Who converted a PAD in a store and when, by its docinfo. */
export interface ListedPad {
  /** An IRI, or `''`. */
  readonly creator: string;
  /** In milliseconds. It is `NaN` where two versions have been merged. */
  readonly converted: number;
}

/** The PADs in a store, by id. */
export type Listing = ReadonlyMap<string, ListedPad>;

export async function listPads(store: Store): Promise<Listing> {
  const listing = new Map<string, ListedPad>();
  for (const { graph, creator = '', converted } of await store.docinfoRows()) {
    const id = padIdOfGraph(graph);
    if (id) listing.set(id, { creator, converted: listing.has(id) ? NaN : instantOf(converted) });
  }
  return listing;
}

/** Whether a PAD has this version's time of conversion, and one of these creators if any are known. */
export function isListedAs(listed: ListedPad | undefined, version: string, creators: readonly string[]): boolean {
  return listed?.converted === instantOf(conversionTimeIn(version)) && hasCreatorAmong(listed, creators);
}

export function hasCreatorAmong({ creator }: ListedPad, creators: readonly string[]): boolean {
  return creators.length === 0 || creators.includes(creator);
}

/** The creator in a PAD's docinfo, or `''`. */
export function creatorOf({ id, nquads }: Pad): string {
  const bytes = Buffer.from(nquads.buffer, nquads.byteOffset, nquads.byteLength);
  const lineStart = Buffer.from(`\n${iri(id)} ${term('dcterms:creator')} <`);
  const at = bytes.lastIndexOf(lineStart);
  if (at === -1) return '';
  const start = at + lineStart.length;
  return bytes.toString('utf8', start, bytes.indexOf('>', start));
}
