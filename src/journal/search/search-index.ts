import { coverageOf, type SourceCoverage } from './coverage.js';
import type { SearchEntry } from './entry.js';
import { FacetIndex, type FacetCounts } from './facet-index.js';
import type { Filters } from './facets.js';
import { Finder, hasVeryName, type Matches } from './finder.js';
import type { Profile } from './profile.js';
import { RANK, WORST_RANK, type Ranks } from './ranks.js';

export interface Search {
  /** Words of a name, or a web address. Without it, and without `identified`, every journal is found. */
  readonly text?: string;
  /** The uuids of journals that were found by an identifier. They come first. */
  readonly identified?: readonly string[];
  /** Those whose ISSNs stand among other words. They come first unless the text is a name, which may hold years. */
  readonly mentioned?: readonly string[];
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
  /** How many of the first journals the text names as a whole and equally well, whatever the filters. */
  readonly sure: number;
}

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
  readonly #finder: Finder;
  readonly #facets: FacetIndex;

  /** The entries must be in the order of their uuids. */
  constructor(entries: Iterable<readonly [uuid: string, entry: SearchEntry]>) {
    const numbers = new Map<string, number>();
    const profiles: Profile[] = [];
    const profileAt: number[] = [];
    const tags: string[] = [];
    // Texts sort several times faster than objects: the sources, counted down, then the names, and the uuid's place.
    const lines: string[] = [];
    for (const [uuid, entry] of entries) {
      const end = entry.indexOf('\n');
      const json = entry.slice(0, end);
      let profile = numbers.get(json);
      if (profile === undefined) numbers.set(json, (profile = profiles.push(JSON.parse(json) as Profile) - 1));
      const sources = String.fromCharCode(Math.max(0, 255 - profiles[profile]![2].length));
      const tab = entry.indexOf('\t', end);
      tags.push(tab < 0 ? '' : entry.slice(tab + 1));
      lines.push(
        [sources, entry.slice(end + 1, tab < 0 ? undefined : tab), '\t', profileAt.push(profile) - 1].join(''),
      );
      this.#uuids.push(uuid);
    }
    lines.sort();

    this.#uuidOf = Int32Array.from(lines, (line) => Number(line.slice(line.lastIndexOf('\t') + 1)));
    this.#journalOf = new Int32Array(lines.length);
    this.#uuidOf.forEach((place, journal) => (this.#journalOf[place] = journal));
    this.#profileOf = this.#uuidOf.map((place) => profileAt[place]!);
    this.#profileCount = profiles.length;
    this.#finder = new Finder(
      lines.map((line) => line.slice(1, line.lastIndexOf('\t'))),
      Array.from(this.#uuidOf, (place) => tags[place]!),
    );
    this.#facets = new FacetIndex(profiles);
    this.#everyJournal = new Uint8Array(lines.length).fill(RANK.identified);
    this.#allWeights = this.#weigh(this.#everyJournal);
    this.coverage = coverageOf(profiles, this.#allWeights);
  }

  get size(): number {
    return this.#uuids.length;
  }

  search({ filters = {}, offset = 0, limit = Infinity, ...sought }: Search): Found {
    const matches = sought.text || sought.identified ? this.#find(sought) : undefined;
    const ranks = matches?.ranks ?? this.#everyJournal;
    const weights = matches ? this.#weigh(ranks) : this.#allWeights;
    const { passes, counts } = this.#facets.filter(filters, weights);
    let total = 0;
    for (let profile = 0; profile < passes.length; profile++) total += passes[profile]! * weights[profile]!;

    const uuids: string[] = [];
    const end = Math.min(total, offset + limit);
    for (let rank = RANK.identified, met = 0; rank <= WORST_RANK && met < end; rank++) {
      for (let journal = ranks.indexOf(rank); journal >= 0 && journal < ranks.length && met < end; journal++) {
        if (ranks[journal] === rank && passes[this.#profileOf[journal]!] && met++ >= offset)
          uuids.push(this.#uuids[this.#uuidOf[journal]!]!);
      }
    }
    const isApproximate = matches !== undefined && matches.fit !== 'literal' && weights.some(Boolean);
    return { total, uuids, counts, isApproximate, sure: matches ? countSure(matches) : 0 };
  }

  #find({ text = '', identified = [], mentioned = [] }: Search): Matches {
    const matches = this.#finder.find(text);
    const isNamed =
      matches.fit === 'literal' && (hasVeryName(matches.ranks) || matches.ranks.includes(RANK.identified));
    const first = [...identified, ...(isNamed ? [] : mentioned)].flatMap((uuid) => this.#numberOf(uuid) ?? []);
    if (first.length === 0) return matches;
    const ranks = matches.fit === 'literal' ? matches.ranks : matches.ranks.fill(0);
    for (const journal of first) ranks[journal] = RANK.identified;
    return { ranks, fit: 'literal' };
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

function countSure({ ranks, fit }: Matches): number {
  if (fit === 'loose') return 0;
  const count = (rank: number): number => {
    let found = 0;
    for (let at = ranks.indexOf(rank); at >= 0; at = ranks.indexOf(rank, at + 1)) found++;
    return found;
  };
  // A number may be one journal's identifier and another's name.
  let sure = count(RANK.identified);
  for (let rank = RANK.same; rank <= RANK.initials; rank += 2) {
    sure += count(rank) + count(rank + 1);
    if (sure > 0) break;
  }
  return sure;
}
