import { PadflowError } from '../../base/errors.js';
import type { SinkTotals } from '../../flow/sink.js';
import { isLater } from '../../pad/dates.js';
import { UNIFIED, uuidOf, type Pad } from '../../pad/pad.js';
import type { Archive } from './archive.js';
import type { Cause } from './pad-row.js';
import type { PadTable } from './pad-table.js';

/** What a run knows of a key that it has met. The winning record so far is the one in the archive. */
type KeyState = 'added' | 'unchanged' | Replaced;

/** The PAD from before the run, in case a later record with the same key brings it back. */
interface Replaced {
  readonly hash: string;
}

export interface PruneOptions {
  /** Allows it to remove more than half of the source's PADs. */
  readonly force?: boolean;
  /** The uuids of PADs to keep although no record gave them. */
  readonly spared?: ReadonlySet<string>;
}

/** One run's PADs on their way into the archive: it tells what is new, and settles between records with one key. */
export class ArchiveWriter {
  readonly #archive: Archive;
  readonly #met = new Map<string, KeyState>();
  /** For each source that was met: the digest of this run's mapping, and what a new PAD of it counts as. */
  readonly #sources = new Map<string, { mapping: string; causeIfNew: Cause }>();
  readonly #counts = { added: 0, changed: 0, unchanged: 0, removed: 0 };
  readonly #duplicates = { pads: 0, quads: 0 };

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  get totals(): SinkTotals {
    return { ...this.#counts, duplicates: { ...this.#duplicates } };
  }

  write(pads: readonly Pad[]): void {
    const [counts, duplicates] = [{ ...this.#counts }, { ...this.#duplicates }];
    try {
      this.#archive.transaction(() => pads.forEach((pad) => this.#take(pad)));
    } catch (error) {
      // None of these PADs was stored, so none may be counted.
      Object.assign(this.#counts, counts);
      Object.assign(this.#duplicates, duplicates);
      throw error;
    }
  }

  /** Removes the PADs of a source that this run did not meet, and says how many of how many those were. */
  prune(source: string, { force, spared }: PruneOptions = {}): { removed: number; before: number } {
    const table = this.#tableOf(source);
    const gone: string[] = [];
    let before = 0;
    for (const { uuid } of table.entries({ source })) {
      const keyState = this.#met.get(uuid);
      if (keyState !== 'added') before++;
      if (!keyState && !spared?.has(uuid)) gone.push(uuid);
    }
    if (gone.length * 2 > before && !force) {
      throw new PadflowError(
        `nothing was pruned: this run lacks ${gone.length} of the ${before} PADs that ${source} had, which is over ` +
          'half. If the input really is complete, run it again with --force',
      );
    }
    this.#archive.transaction(() => gone.forEach((uuid) => table.remove(uuid)));
    this.#counts.removed += gone.length;
    return { removed: gone.length, before };
  }

  /** Ends the run. After one that read its sources whole, a new PAD is no longer a part of their first load. */
  end({ isWhole }: { isWhole: boolean }): void {
    const { loads, revisions } = this.#archive;
    this.#archive.transaction(() => {
      for (const [source, { mapping }] of isWhole ? this.#sources : []) loads.putSync(source, mapping);
      revisions.end();
    });
  }

  #causeIfNew({ source, digests }: Pad): Cause {
    if (!this.#sources.has(source)) {
      const [before, mapping] = [this.#archive.loads.get(source), digests?.mapping ?? ''];
      // Under another mapping, the record may have been there all along without giving a PAD.
      const causeIfNew = before === undefined ? 'first-load' : before === mapping ? 'source' : 'unknown';
      this.#sources.set(source, { mapping, causeIfNew });
    }
    return this.#sources.get(source)!.causeIfNew;
  }

  #tableOf(source: string): PadTable {
    return source === UNIFIED ? this.#archive.unified : this.#archive.pads;
  }

  #take(pad: Pad): void {
    const table = this.#tableOf(pad.source);
    const uuid = uuidOf(pad.id);
    const stored = table.entry(uuid);
    const causeIfNew = this.#causeIfNew(pad);
    let keyState = this.#met.get(uuid);

    if (keyState && stored) {
      const wins = isLater(pad.date, stored.date);
      this.#duplicates.pads++;
      this.#duplicates.quads += (wins ? stored : pad).quadCount;
      if (!wins) return;
      this.#counts[typeof keyState === 'string' ? keyState : 'changed']--;
    }

    if (!stored || keyState === 'added') {
      table.put(pad, causeIfNew);
      keyState = 'added';
    } else if (typeof keyState === 'object') {
      table.put(pad);
      if (pad.hash === keyState.hash) keyState = 'unchanged';
    } else if (pad.hash === stored.hash) {
      table.noteDigests(stored, pad.digests);
      keyState = 'unchanged';
    } else {
      keyState = { hash: stored.hash };
      table.put(pad);
    }
    this.#met.set(uuid, keyState);
    this.#counts[typeof keyState === 'string' ? keyState : 'changed']++;
  }
}
