/** PADs in one query: a few thousand rows, which is under the usual limits. */
const GROUP_SIZE = 50;

/** Calls `read` for one group of items after another, always one group ahead of the consumer. */
export async function* inGroups<Item, Result>(
  items: readonly Item[],
  read: (group: Item[]) => Promise<Result>,
): AsyncGenerator<[Item[], Result], void> {
  const start = (from: number): Promise<[Item[], Result]> | undefined => {
    const group = items.slice(from, from + GROUP_SIZE);
    if (group.length === 0) return undefined;
    const reading = read(group).then((result): [Item[], Result] => [group, result]);
    // Avoids an unhandled rejection. The error is thrown when the consumer reaches this group.
    reading.catch(() => {});
    return reading;
  };
  for (let from = GROUP_SIZE, current = start(0); current; from += GROUP_SIZE) {
    const next = start(from);
    yield await current;
    current = next;
  }
}
