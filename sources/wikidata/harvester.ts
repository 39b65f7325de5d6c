import type { Harvester, HarvestFile } from '../../src/ingest/source/kit.js';
import { fetchJournals, listJournals } from './harvester-queries.js';

/** Items, and when each had last been edited. A file's note lists its own, and the harvest's state all. */
type Listing = [number: number, modified: string][];

/** One query lists the journals, and another fetches them some hundreds at a time. */
export const harvester: Harvester<Listing, Listing> = {
  async harvest(context) {
    // The listing is the dearest query, and a throttled client may be allowed no other.
    if (!context.state) await context.remember([...(await listJournals(context))].slice(0, context.limit));
    const missing = new Map(context.state);
    const total = missing.size;

    /** If all of a file's items are unchanged and still wanted, removes them from `missing` and returns true. */
    function takeIfCurrent({ note }: HarvestFile<Listing>): boolean {
      const isCurrent = note.every(([number, modified]) => missing.get(number) === modified);
      if (isCurrent) for (const [number] of note) missing.delete(number);
      return isCurrent;
    }
    for (const file of context.files) if (!takeIfCurrent(file)) await context.drop(file);
    for (const file of context.previous?.files ?? []) {
      if (file.note.every(([, modified]) => modified !== '') && takeIfCurrent(file)) await context.keep(file);
    }

    let done = total - missing.size;
    context.progress('records', done, total);
    for await (const { items, name, triples } of fetchJournals(context, [...missing.keys()])) {
      const note: Listing = items.map((number) => [number, missing.get(number)!]);
      if (triples) await context.save(`${name}.gz`, triples, note);
      else await context.remember(context.state!.filter(([number]) => !items.includes(number)));
      context.progress('records', (done += items.length), total);
    }
  },

  async *live(service) {
    for await (const { name, triples } of fetchJournals(service, [...(await listJournals(service)).keys()])) {
      if (triples) yield { name, content: triples };
    }
  },

  advise({ status }) {
    if (status !== 403) return undefined;
    return 'Wikidata refuses clients that name no contact (set --contact), and for a while those that asked too much.';
  },
};
