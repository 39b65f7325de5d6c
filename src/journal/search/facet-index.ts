import { AND, FACETS, type Filters } from './facets.js';
import type { Profile, Trait } from './profile.js';

/** For each facet, how many journals each value would give if it alone were chosen there. */
export type FacetCounts = Record<string, { value: string; count: number }[]>;

/** Traits by their numbers. */
type TraitNumbers = readonly number[];

if (FACETS.length > 32) throw new Error('each facet needs a bit of a 32-bit number, and there are too many');
const BITS = new Map(FACETS.map(({ name }, place) => [name, 1 << place]));
const OF_ROUTES = FACETS.reduce((bits, { name, isOfRoute }) => (isOfRoute ? bits | BITS.get(name)! : bits), 0);

/**
 * Filters and counts profiles, which are numbers here. Journals share few profiles, and those still fewer sets of
 * routes, so each of these is judged once however many journals a search finds.
 */
export class FacetIndex {
  readonly #numbers = new Map<Trait, number>();
  readonly #traits: { readonly facet: string; readonly value: string }[] = [];
  /** The bit of each trait's facet. */
  readonly #bits: number[] = [];
  readonly #rows: TraitNumbers[];
  readonly #routeSetOf: number[];
  readonly #routeSets: TraitNumbers[][] = [];

  constructor(profiles: readonly Profile[]) {
    const sets = new Map<string, number>();
    const routeRows = new Map<string, TraitNumbers>();
    const rowOfRoute = (route: readonly Trait[]): TraitNumbers => {
      const key = JSON.stringify(route);
      if (!routeRows.has(key)) routeRows.set(key, this.#rowOf(route));
      return routeRows.get(key)!;
    };
    this.#rows = profiles.map(([traits, , told]) => {
      const sources = told.map(([source]) => source);
      return this.#rowOf([
        ...traits,
        ...sources.map((source) => `source=${source}`),
        `combination=${sources.join(AND)}`,
      ]);
    });
    this.#routeSetOf = profiles.map(([, routes]) => {
      const key = JSON.stringify(routes);
      if (!sets.has(key)) sets.set(key, this.#routeSets.push(routes.map(rowOfRoute)) - 1);
      return sets.get(key)!;
    });
  }

  /** Says which profiles pass the filters. `weights` is how many of the journals found have each profile. */
  filter(filters: Filters, weights: Int32Array): { passes: Uint8Array; counts: FacetCounts } {
    const { wanted, chosen } = this.#choose(filters);
    const unmet = (row: TraitNumbers, asked: number): number => {
      for (const trait of row) asked &= ~chosen[trait]!;
      return asked;
    };
    const [ofJournal, ofRoute] = [wanted & ~OF_ROUTES, wanted & OF_ROUTES];
    const verdicts = new Int8Array(this.#routeSets.length);
    const hasRoute = (set: number): boolean =>
      ofRoute === 0 ||
      (verdicts[set] ||= this.#routeSets[set]!.some((route) => unmet(route, ofRoute) === 0) ? 1 : -1) > 0;

    const bits = this.#bits;
    const counts = new Int32Array(bits.length);
    const passes = new Uint8Array(weights.length);
    const setWeights = new Int32Array(this.#routeSets.length);
    for (let profile = 0; profile < weights.length; profile++) {
      const weight = weights[profile]!;
      if (weight === 0) continue;
      const row = this.#rows[profile]!;
      const set = this.#routeSetOf[profile]!;
      const missing = unmet(row, ofJournal);
      if (missing === 0) setWeights[set]! += weight;
      if (!hasRoute(set)) continue;
      passes[profile] = Number(missing === 0);
      // A facet's own choice does not narrow its counts, as ticking a second value widens the search.
      for (const trait of row) if ((missing & ~bits[trait]!) === 0) counts[trait]! += weight;
    }

    const countedIn = new Int32Array(bits.length).fill(-1);
    for (let set = 0; set < setWeights.length; set++) {
      if (setWeights[set] === 0) continue;
      for (const route of this.#routeSets[set]!) {
        const missing = unmet(route, ofRoute);
        for (const trait of route) {
          if ((missing & ~bits[trait]!) !== 0 || countedIn[trait] === set) continue;
          countedIn[trait] = set;
          counts[trait]! += setWeights[set]!;
        }
      }
    }
    return { passes, counts: this.#named(counts) };
  }

  /** The bits of the facets that are asked for, and for each chosen trait its facet's bit. */
  #choose(filters: Filters): { wanted: number; chosen: Int32Array } {
    const chosen = new Int32Array(this.#bits.length);
    let wanted = 0;
    for (const [facet, bit] of BITS) {
      for (const value of filters[facet] ?? []) {
        wanted |= bit;
        const trait = this.#numbers.get(`${facet}=${value}`);
        if (trait !== undefined) chosen[trait] = bit;
      }
    }
    return { wanted, chosen };
  }

  #named(counts: Int32Array): FacetCounts {
    const named: FacetCounts = Object.fromEntries(FACETS.map(({ name }) => [name, []]));
    this.#traits.forEach(({ facet, value }, trait) => {
      if (counts[trait]! > 0) named[facet]!.push({ value, count: counts[trait]! });
    });
    for (const values of Object.values(named)) values.sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1));
    return named;
  }

  #rowOf(traits: readonly Trait[]): TraitNumbers {
    return [...new Set(traits)].map((trait) => {
      if (!this.#numbers.has(trait)) {
        const facet = trait.slice(0, trait.indexOf('='));
        this.#numbers.set(trait, this.#traits.push({ facet, value: trait.slice(facet.length + 1) }) - 1);
        this.#bits.push(BITS.get(facet)!);
      }
      return this.#numbers.get(trait)!;
    });
  }
}
