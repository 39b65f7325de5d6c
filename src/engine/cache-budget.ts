const MOST_ENTRIES = 1024;
/** For how many calls a cache with too few hits is switched off, before it is tried again. */
const REST = 32 * MOST_ENTRIES;

/** Longer values seldom recur, and would let a cache hold much memory. */
export const LONGEST_KEY = 400;

/**
 * Keeps one cache small, and switches it off while it has too few hits. Most values recur from record to record (codes,
 * licences, a publisher's conditions), but some never do (titles, identifiers), and only the records can tell which.
 */
export class CacheBudget {
  #calls = 0;
  #entries = 0;

  /** Whether to use the cache for this call. */
  isOpen(): boolean {
    return ++this.#calls > 0;
  }

  /** Whether the cache has room for another entry. If not, it must be emptied. */
  hasRoom(): boolean {
    if (++this.#entries <= MOST_ENTRIES) return true;
    this.#calls = this.#calls > 2 * MOST_ENTRIES ? 0 : -REST;
    this.#entries = 0;
    return false;
  }
}
