import { coverageOf, type SourceCoverage } from './coverage.js';
import type { SearchEntry } from './entry.js';
import { FacetIndex, type FacetCounts } from './facet-index.js';
import type { Filters } from './facets.js';
import { NameIndex, WORST_RANK, type Ranks } from './name-index.js';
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

const FIRST_RANK = 1;

/** All the journals of an archive in memory. Those that fit equally well come with the most sources first, then by name. */
export class SearchIndex {
  readonly coverage: readonly SourceCoverage[];
  /** In alphabetical order. */
  readonly #uuids: string[] = [];
  /** A journal's number is its place in the order of results. These lead from there to `#uuids`, and back. */
  readonly #uuidOf: Int32Array;
  readonly #journalOf: Int32Array;
  readonly #everyJournal: Ranks;
  readonly #allWeights: Int32Array;
  readonly #profileOf: Int32Array;
  readonly #profileCount: number;
  readonly #names: NameIndex;
  readonly #facets: FacetIndex;

  /** The entries must be in the order of their uuids. */
  constructor(entries: Iterable<readonly [uuid: string, entry: SearchEntry]>) {
    const numbers = new Map<string, number>();
    const profiles: Profile[] = [];
    const profileAt: number[] = [];
    // Texts sort several times faster than objects: the sources, counted down, then the names, and the uuid's place.
    const lines: string[] = [];
    for (const [uuid, entry] of entries) {
      const end = entry.indexOf('\n');
      const json = entry.slice(0, end);
      let profile = numbers.get(json);
      if (profile === undefined) numbers.set(json, (profile = profiles.push(JSON.parse(json) as Profile) - 1));
      const sources = String.fromCharCode(Math.max(0, 255 - profiles[profile]![2].length));
      lines.push([sources, entry.slice(end + 1), '\t', profileAt.push(profile) - 1].join(''));
      this.#uuids.push(uuid);
    }
    lines.sort();

    this.#uuidOf = Int32Array.from(lines, (line) => Number(line.slice(line.lastIndexOf('\t') + 1)));
    this.#journalOf = new Int32Array(lines.length);
    this.#uuidOf.forEach((place, journal) => (this.#journalOf[place] = journal));
    this.#profileOf = this.#uuidOf.map((place) => profileAt[place]!);
    this.#profileCount = profiles.length;
    this.#names = new NameIndex(lines.map((line) => line.slice(1, line.lastIndexOf('\t'))));
    this.#facets = new FacetIndex(profiles);
    this.#everyJournal = new Uint8Array(lines.length).fill(FIRST_RANK);
    this.#allWeights = this.#weigh(this.#everyJournal);
    this.coverage = coverageOf(profiles, this.#allWeights);
  }

  get size(): number {
    return this.#uuids.length;
  }

  search({ text, identified, filters = {}, offset = 0, limit = Infinity }: Search): Found {
    const { ranks, weights, isApproximate } = this.#find(text, identified);
    const { passes, counts } = this.#facets.filter(filters, weights);
    let total = 0;
    for (let profile = 0; profile < passes.length; profile++) total += passes[profile]! * weights[profile]!;

    const uuids: string[] = [];
    const end = Math.min(total, offset + limit);
    for (let rank = FIRST_RANK, met = 0; rank <= WORST_RANK && met < end; rank++) {
      for (let journal = ranks.indexOf(rank); journal >= 0 && journal < ranks.length && met < end; journal++) {
        if (ranks[journal] === rank && passes[this.#profileOf[journal]!] && met++ >= offset)
          uuids.push(this.#uuids[this.#uuidOf[journal]!]!);
      }
    }
    return { total, uuids, counts, isApproximate };
  }

  #find(text = '', identified?: readonly string[]): { ranks: Ranks; weights: Int32Array; isApproximate: boolean } {
    if (!text && !identified) return { ranks: this.#everyJournal, weights: this.#allWeights, isApproximate: false };
    const words = wordsOf(text);
    const ranks = this.#names.find(words);
    for (const journal of (identified ?? []).flatMap((uuid) => this.#numberOf(uuid) ?? [])) ranks[journal] = FIRST_RANK;
    const weights = this.#weigh(ranks);
    if (weights.some(Boolean)) return { ranks, weights, isApproximate: false };
    const similar = this.#names.findSimilar(words);
    const similarWeights = this.#weigh(similar);
    return { ranks: similar, weights: similarWeights, isApproximate: similarWeights.some(Boolean) };
  }

  /** How many of the journals that were found have each profile. */
  #weigh(ranks: Ranks): Int32Array {
    const weights = new Int32Array(this.#profileCount);
    const profileOf = this.#profileOf;
    for (let journal = 0; journal < ranks.length; journal++) if (ranks[journal] !== 0) weights[profileOf[journal]!]!++;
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
