/** Splits items into the groups that share a key, directly or through a chain. Items keep their order. */
export function connect<Item>(
  items: readonly Item[],
  keysOf: (item: Item) => readonly string[],
  ties: Iterable<readonly [string, string]> = [],
): Item[][] {
  const sets = new UnionFind();
  const firstHolders = new Map<string, number>();
  const hold = (holder: number, key: string): void => {
    const first = firstHolders.get(key);
    if (first === undefined) firstHolders.set(key, holder);
    else sets.union(first, holder);
  };
  const holdAll = (keys: readonly string[]): void => {
    const holder = sets.add();
    for (const key of keys) hold(holder, key);
  };
  for (const item of items) holdAll(keysOf(item));
  for (const tie of ties) holdAll(tie);

  const groups = new Map<number, Item[]>();
  items.forEach((item, index) => {
    const set = sets.find(index);
    if (!groups.get(set)?.push(item)) groups.set(set, [item]);
  });
  return [...groups.values()];
}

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
