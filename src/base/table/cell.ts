/** A day as `YYYY-MM-DD`, or a moment as `YYYY-MM-DDThh:mm:ss`. */
export interface DateCell {
  readonly date: string;
}

/** A list or an object from a JSON record, as JSON text. */
export interface JsonCell {
  readonly json: string;
}

/** One cell of a table. Text stays text in every format, whatever it looks like. `undefined` is an empty cell. */
export type Cell = string | number | boolean | DateCell | JsonCell | undefined;

/** Turns a table into the pieces of one file, a row at a time. */
export interface TableEncoder {
  start(): string | Uint8Array;
  row(cells: readonly Cell[]): string | Uint8Array;
  end(): string | Uint8Array;
}

/** A cell as a spreadsheet would save it in a CSV file. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell === 'object') return 'date' in cell ? cell.date : cell.json;
  return String(cell ?? '');
}

/** A key for each column: none empty and no two alike. A name that stands once is never changed. */
export function uniqueNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const taken = new Set<string>();
  return names.map((name, index) => {
    const stem = name || `column ${index + 1}`;
    let key = stem;
    for (let count = 2; taken.has(key) || (key !== name && given.has(key)); count++) key = `${stem} ${count}`;
    taken.add(key);
    return key;
  });
}
