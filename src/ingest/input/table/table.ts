import { RecordError } from '../../../base/errors.js';
import type { Json } from '../../../base/json.js';
import type { RawRecord } from '../../../base/record.js';
import { type InputFile, WrongFileError } from '../input-file.js';
import { listOf, wrongFile } from '../wrong-file.js';
import { type Header, headerOf } from './header.js';
import { sheetsOf } from './plain-rows.js';
import type { Row, Sheet } from './row.js';

export type { Header, Row };

/** How far down a sheet its header is looked for. */
const SEARCHED_ROWS = 100;

export interface Table extends Header {
  /** The rows above the header, such as a title. */
  readonly above: readonly Row[];
  /** The name of the worksheet. */
  readonly sheet?: string;
}

export interface TableOptions {
  /** What the file should be, for messages: "a DOAJ journal CSV". */
  readonly what: string;
  /** Asked of each row from the top until it says yes. `below` holds some of the rows that follow. */
  isHeader(header: Header, below: readonly Row[], sheet: string | undefined): boolean;
  /** Whether the row that passed for the header is the first record of a table without one. */
  isRecord?(cells: readonly string[]): boolean;
  /** Makes the function that turns a row into a record. That may pass over a row, or throw a `RecordError`. */
  convert(table: Table): (row: Row) => Json | undefined;
  /** @internal Rewrites a sheet's first rows, before the header is looked for. */
  prepare?(top: readonly Row[]): Row[];
  /** A CSV file's delimiter, where it should not be told from the content. */
  readonly delimiter?: string;
}

/** The records of a CSV file, or of every worksheet in a workbook that has the header. */
export async function* readTable(file: InputFile, options: TableOptions): AsyncGenerator<RawRecord[]> {
  if (file.kind === 'json' || file.kind === 'xml') throw wrongFile(file, options.what);
  let position = 0;
  let hasTable = false;
  let widest: readonly string[] = [];
  for (const sheet of await sheetsOf(file, { delimiter: options.delimiter })) {
    const { top: first, rest, close } = await openSheet(sheet);
    try {
      const top = options.prepare?.(first) ?? first;
      const at = top.findIndex(
        (row, index) => !row.fault && options.isHeader(headerOf(row.cells), top.slice(index + 1), sheet.name),
      );
      for (const { cells } of top.slice(0, 10)) if (cells.length > widest.length) widest = cells;
      if (at < 0) continue;
      hasTable = true;

      const table = { ...headerOf(top[at]!.cells), above: top.slice(0, at), sheet: sheet.name };
      const hasHeader = !options.isRecord?.(table.names);
      const toContent = rowConverter(hasHeader ? top[at]! : { cells: [] }, options.convert(table));
      const toRecords = (rows: readonly Row[]): RawRecord[] => {
        const records: RawRecord[] = [];
        for (const row of rows) {
          const converted = toContent(row);
          if (converted) records.push({ file: file.name, position: ++position, line: row.line, ...converted });
        }
        return records;
      };
      yield toRecords(top.slice(hasHeader ? at + 1 : at));
      for await (const rows of rest) yield toRecords(rows);
    } finally {
      await close();
    }
  }
  if (hasTable) return;
  if (widest.length < 2) throw wrongFile(file, options.what);
  const found = `a table with the columns ${listOf(widest.filter(Boolean), 8)}`;
  throw new WrongFileError({ file: file.name }, `expected ${options.what}, but found ${found}`);
}

function rowConverter(
  { cells: names, width = Infinity }: Pick<Row, 'cells' | 'width'>,
  convert: (row: Row) => Json | undefined,
): (row: Row) => Pick<RawRecord, 'content' | 'fault'> | undefined {
  const broken = ({ cells }: Row, fault: string): Pick<RawRecord, 'content' | 'fault'> => ({
    content: cells.join('\t'),
    fault,
  });
  return (row) => {
    const { cells, fault } = row;
    if (fault) return broken(row, fault);
    // Files that were pasted together repeat the header.
    if (cells.length === names.length && cells.every((cell, index) => cell === names[index])) return undefined;
    if (cells.length > width) {
      return broken(row, `the row has ${cells.length} cells, the header ${width}; a delimiter in a cell needs quotes`);
    }
    try {
      const content = convert(row);
      return content === undefined ? undefined : { content };
    } catch (error) {
      if (error instanceof RecordError) return broken(row, error.message);
      throw error;
    }
  };
}

/** A sheet's first rows, and the others. If it breaks off early, the rows before the fault come first. */
async function openSheet({
  rows,
}: Sheet): Promise<{ top: Row[]; rest: AsyncIterable<Row[]>; close: () => Promise<unknown> }> {
  const iterator = rows[Symbol.asyncIterator]();
  let first: Row[] = [];
  let failure: Error | undefined;
  try {
    for (let next; first.length < SEARCHED_ROWS && !(next = await iterator.next()).done;)
      first = first.concat(next.value);
  } catch (error) {
    if (first.length === 0) throw error;
    failure = error as Error;
  }
  async function* rest(): AsyncIterable<Row[]> {
    yield first.slice(SEARCHED_ROWS);
    if (failure) throw failure;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { top: first.slice(0, SEARCHED_ROWS), rest: rest(), close: async () => iterator.return?.() };
}
