/** Orders lists of numbers by their first difference. */
export function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let at = 0; at < a.length; at++) if (a[at]! - b[at]!) return a[at]! - b[at]!;
  return 0;
}
