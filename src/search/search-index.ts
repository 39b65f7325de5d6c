import { coverageOf, type SourceCoverage } from './coverage.js';
import type { Entry } from './entry.js';
import { FacetIndex, type FacetCounts } from './facet-index.js';
import type { Filters } from './facets.js';
import { NameIndex } from './name-index.js';
import type { Profile } from './profile.js';
import { wordsOf } from './words.js';

export interface Search {
  /** Words of a name. Without them, and without `identified`, every journal is found. */
  readonly text?: string;
  /** The uuids of journals that were found by an identifier. They come first. */
  readonly identified?: readonly string[];
  readonly filters?: Filters;
  readonly offset?: number;
  readonly limit?: number;
}

export interface Found {
  readonly total: number;
  readonly uuids: readonly string[];
  readonly counts: FacetCounts;
  /** Whether no name holds the words as they were typed, so that these journals have similar ones. */
  readonly isApproximate: boolean;
}

/** All the journals of an archive in memory. Those that fit equally well come with the most sources first, then by name. */
export class SearchIndex {
  readonly coverage: readonly SourceCoverage[];
  /** In alphabetical order. */
  readonly #uuids: string[] = [];
  /** A journal's number is its place in the order of results. These lead from there to `#uuids`, and back. */
  readonly #uuidOf: Int32Array;
  readonly #journalOf: Int32Array;
  readonly #everyJournal: number[];
  readonly #profileOf: Int32Array;
  readonly #profileCount: number;
  readonly #names: NameIndex;
  readonly #facets: FacetIndex;

  /** The entries must be in the order of their uuids. */
  constructor(entries: Iterable<readonly [uuid: string, entry: Entry]>) {
    const numbers = new Map<string, number>();
    const profiles: Profile[] = [];
    const journals: { place: number; profile: number; sources: number; names: string }[] = [];
    for (const [uuid, entry] of entries) {
      const end = entry.indexOf('\n');
      const json = entry.slice(0, end);
      let profile = numbers.get(json);
      if (profile === undefined) numbers.set(json, (profile = profiles.push(JSON.parse(json) as Profile) - 1));
      const place = this.#uuids.push(uuid) - 1;
      journals.push({ place, profile, sources: profiles[profile]![2].length, names: entry.slice(end + 1) });
    }
    journals.sort((a, b) => b.sources - a.sources || (a.names < b.names ? -1 : a.names > b.names ? 1 : 0));

    this.#everyJournal = journals.map((_, journal) => journal);
    this.#uuidOf = Int32Array.from(journals.map(({ place }) => place));
    this.#journalOf = new Int32Array(journals.length);
    this.#uuidOf.forEach((place, journal) => (this.#journalOf[place] = journal));
    this.#profileOf = Int32Array.from(journals.map(({ profile }) => profile));
    this.#profileCount = profiles.length;
    this.#names = new NameIndex(journals.map(({ names }) => names));
    this.#facets = new FacetIndex(profiles);
    this.coverage = coverageOf(profiles, this.#weigh([this.#everyJournal]));
  }

  get size(): number {
    return this.#uuids.length;
  }

  search({ text, identified, filters = {}, offset = 0, limit = Infinity }: Search): Found {
    const { lists, isApproximate } = this.#find(text, identified);
    const { passes, counts } = this.#facets.filter(filters, this.#weigh(lists));
    const profileOf = this.#profileOf;
    const uuids: string[] = [];
    let total = 0;
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) {
        const journal = list[at]!;
        if (passes[profileOf[journal]!] && total++ >= offset && uuids.length < limit)
          uuids.push(this.#uuids[this.#uuidOf[journal]!]!);
      }
    }
    return { total, uuids, counts, isApproximate };
  }

  #find(
    text: string | undefined,
    identified: readonly string[] | undefined,
  ): { lists: number[][]; isApproximate: boolean } {
    if (!text && !identified) return { lists: [this.#everyJournal], isApproximate: false };
    const first = (identified ?? []).flatMap((uuid) => this.#numberOf(uuid) ?? []);
    const words = wordsOf(text ?? '');
    const named = this.#names.find(words);
    const isEmpty = (lists: number[][]): boolean => lists.every((list) => list.length === 0);
    if (first.length > 0) {
      const others = named.map((list) => list.filter((journal) => !first.includes(journal)));
      return { lists: [first, ...others], isApproximate: false };
    }
    if (!isEmpty(named)) return { lists: named, isApproximate: false };
    const similar = this.#names.findSimilar(words);
    return { lists: similar, isApproximate: !isEmpty(similar) };
  }

  #weigh(lists: readonly (readonly number[])[]): Int32Array {
    const weights = new Int32Array(this.#profileCount);
    const profileOf = this.#profileOf;
    for (const list of lists) for (let at = 0; at < list.length; at++) weights[profileOf[list[at]!]!]!++;
    return weights;
  }

  #numberOf(uuid: string): number | undefined {
    let [low, high] = [0, this.#uuids.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#uuids[middle]! < uuid) low = middle + 1;
      else high = middle;
    }
    return this.#uuids[low] === uuid ? this.#journalOf[low] : undefined;
  }
}
