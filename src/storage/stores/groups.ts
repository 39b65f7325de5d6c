/** PADs in one query: a few thousand rows, which is under the usual limits. */
const GROUP_SIZE = 50;

/** Reads for one group of items after another, and is always one group ahead of its consumer. */
export async function* inGroups<Item, Result>(
  items: readonly Item[],
  read: (group: Item[]) => Promise<Result>,
): AsyncGenerator<[Item[], Result], void> {
  const start = (from: number): Promise<[Item[], Result]> | undefined => {
    const group = items.slice(from, from + GROUP_SIZE);
    if (group.length === 0) return undefined;
    const reading = read(group).then((result): [Item[], Result] => [group, result]);
    // Its failure is thrown in its turn, or not at all if the consumer has left.
    reading.catch(() => {});
    return reading;
  };
  for (let from = GROUP_SIZE, current = start(0); current; from += GROUP_SIZE) {
    const next = start(from);
    yield await current;
    current = next;
  }
}
