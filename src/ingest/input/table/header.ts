/** The names of a table's columns. They are found whatever their case, spaces and punctuation. */
export interface Header {
  readonly names: readonly string[];
  /** The index of the column with the first of these names that there is, or -1. */
  column(...names: string[]): number;
  has(...names: string[]): boolean;
}

/** A column name without case, spaces or punctuation, for comparing. */
export function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, '');
}

export function headerOf(names: readonly string[]): Header {
  const loose = names.map(looseName);
  const indexOf = (name: string): number =>
    names.includes(name) || looseName(name) === '' ? names.indexOf(name) : loose.indexOf(looseName(name));
  const column = (...wanted: string[]): number => wanted.map(indexOf).find((index) => index >= 0) ?? -1;
  return { names, column, has: (...wanted) => column(...wanted) >= 0 };
}
