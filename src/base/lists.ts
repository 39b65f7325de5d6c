/** As the arrays' own `flatMap`, which V8 runs several times slower. For code that runs for each record or journal. */
export function flatMap<Item, Result>(
  items: readonly Item[],
  map: (item: Item) => Result | readonly Result[],
): Result[] {
  const results: Result[] = [];
  for (const item of items) {
    const mapped = map(item);
    if (Array.isArray(mapped)) for (const each of mapped as Result[]) results.push(each);
    else results.push(mapped as Result);
  }
  return results;
}
