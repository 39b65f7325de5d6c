/** Orders lists of numbers by their first difference. */
export function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, at) => value - b[at]!).find(Boolean) ?? 0;
}
