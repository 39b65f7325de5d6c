/** Disjoint sets of the numbers from 0 up. */
export class UnionFind {
  readonly #parents: number[] = [];

  /** Adds a set of one, and returns its number. */
  add(): number {
    return this.#parents.push(this.#parents.length) - 1;
  }

  /** The lowest number of an item's set. */
  find(item: number): number {
    const parents = this.#parents;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]!]!;
    return item;
  }

  union(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.#parents[Math.max(first, second)] = Math.min(first, second);
  }
}
