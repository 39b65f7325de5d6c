import { DATA_LOSS } from '../../../base/notice.js';
import type { JsonObject } from '../../../base/json.js';
import type { RawRecord } from '../../../base/record.js';
import { type InputFile, WrongFileError } from '../input-file.js';
import type { ReadContext } from '../reader.js';
import { listOf, quoted } from '../wrong-file.js';
import { holdsIssn, isAboveHeader } from './guesses.js';
import { type Header, headerOf, looseName } from './header.js';
import { withJoinedHeader } from './joined-header.js';
import { noteFinder } from './notes.js';
import { sheetsOf } from './plain-rows.js';
import type { Row } from './row.js';
import { readTable, type Table } from './table.js';

export interface AnyTableOptions {
  /** Columns that the header must have. Records have them under these names, however the file spells them. */
  readonly columns?: readonly string[];
  /** More names to use for columns that are spelled much like them. */
  readonly spellings?: readonly string[];
  readonly sheet?: string;
  readonly delimiter?: string;
  /** Passes over footnotes and totals, with a notice. */
  readonly skipsNotes?: boolean;
  /** Makes one header of several rows, such as "List price" over its currencies. */
  readonly joinsHeader?: boolean;
  readonly onHeader?: (keys: readonly string[], table: Table, isJoined: boolean) => void;
}

/** Reads a table of which little is known into one object a row. An empty cell gives no key. */
export async function* readAnyTable(
  file: InputFile,
  context: ReadContext,
  options: AnyTableOptions,
): AsyncGenerator<RawRecord[]> {
  const { columns = [], spellings = [], delimiter, skipsNotes, joinsHeader, onHeader } = options;
  const known = [...new Set([...columns, ...spellings])];
  const isWanted = await sheetFilter(file, context, options);
  const countIn = (cells: readonly string[], names: readonly string[]): number => {
    const header = headerOf(keysOf(cells, []));
    return names.filter((name) => header.has(name)).length;
  };
  const isHeader = ({ names }: Header, below: readonly Row[]): boolean => {
    if (columns.length === 0) return !isAboveHeader(names, below);
    if (countIn(names, columns) < columns.length) return false;
    const count = countIn(names, known);
    return count === known.length || !below.some(({ cells }) => countIn(cells, known) > count);
  };
  let isJoined = false;
  let sample: readonly Row[] = [];
  yield* readTable(file, {
    what: columns.length > 0 ? `a table with the column${columns.length > 1 ? 's' : ''} ${listOf(columns)}` : 'a table',
    delimiter,
    prepare(top) {
      const rows = joinsHeader ? withJoinedHeader(top) : [...top];
      isJoined = rows.length < top.length;
      sample = rows;
      return rows;
    },
    isHeader: (header, below, sheet) => isWanted(sheet) && isHeader(header, below),
    isRecord: holdsIssn,
    convert(table) {
      const keys = keysOf(table.names, known);
      const isNote = noteFinder(sample.slice(table.above.length));
      onHeader?.(keys, table, isJoined);
      if (columns.length === 0 && holdsIssn(table.names)) {
        context.notice(`${file.name} has no header, so its columns are called ${listOf(keys, 2)}`);
      } else if (columns.length === 0 && table.above.length > 0) {
        context.notice(
          `${file.name}: the header is taken to be ${listOf(table.names, 3)}, and what is above it a title`,
        );
      }
      return ({ cells, line }) => {
        if (!skipsNotes || !isNote(cells)) return recordOf(cells, keys);
        context.notice(`${file.name}:${line}: passed over the note ${quoted(cells.join(' ').trim())}`);
        return undefined;
      };
    },
  });
}

function recordOf(cells: readonly string[], keys: readonly string[]): JsonObject {
  const entries: [string, string][] = [];
  cells.forEach((cell, index) => cell && entries.push([keys[index] ?? unnamed(index), cell]));
  return Object.fromEntries(entries);
}

const unnamed = (index: number): string => `column ${index + 1}`;

/** A key for each column: none empty and no two alike. */
function keysOf(cells: readonly string[], known: readonly string[]): string[] {
  if (holdsIssn(cells)) return cells.map((_, index) => unnamed(index));
  const names = cells.map((name, index) => name.replace(/\s+/g, ' ') || unnamed(index));
  const header = headerOf(cells);
  for (const name of known) {
    const index = header.column(name);
    if (index >= 0 && !names.includes(name) && !known.includes(names[index]!)) names[index] = name;
  }
  const taken = new Set<string>();
  return names.map((name) => {
    let key = name;
    for (let count = 2; taken.has(key); count++) key = `${name} ${count}`;
    taken.add(key);
    return key;
  });
}

/** Unless told, a workbook's data is its largest table, and any others with the same header. */
async function sheetFilter(
  file: InputFile,
  context: ReadContext,
  { sheet: wanted, columns = [] }: AnyTableOptions,
): Promise<(sheet: string | undefined) => boolean> {
  if (file.kind !== 'xlsx' || (wanted === undefined && columns.length > 0)) return () => true;
  const sheets = await sheetsOf(file);
  if (wanted !== undefined) {
    const names = sheets.map(({ name = '' }) => name);
    const found = names[headerOf(names).column(wanted)];
    if (found !== undefined) return (name) => name === found;
    throw new WrongFileError({ file: file.name }, `there is no worksheet "${wanted}", only ${listOf(names)}`);
  }
  if (sheets.length === 1) return () => true;

  const tables = [];
  for (const { name = '', rows } of sheets) tables.push({ name, ...(await sampleSheet(rows)) });
  const largest = tables.reduce((best, table) => (table.size > best.size ? table : best), { header: '', size: 0 });
  const others = tables.filter(({ header }) => header !== largest.header);
  const unread = others.filter(({ size }) => size > 0).map(({ name }) => name);
  if (unread.length > 0)
    context.notice(`${file.name}: passed over the smaller worksheets ${listOf(unread)}`, DATA_LOSS);
  return (name) => !others.some((table) => table.name === name);
}

const SAMPLED_ROWS = 100;

async function sampleSheet(groups: AsyncIterable<Row[]>): Promise<{ header: string; size: number }> {
  let rows: Row[] = [];
  for await (const group of groups) if ((rows = rows.concat(group)).length >= SAMPLED_ROWS) break;
  rows = rows.slice(0, SAMPLED_ROWS);
  const at = rows.findIndex(({ cells }, index) => !isAboveHeader(cells, rows.slice(index + 1)));
  const header = rows[at]?.cells ?? [];
  // A single column of notes is smaller than any real table.
  return {
    header: header.map(looseName).sort().join(),
    size: header.length > 1 ? header.length * (rows.length - at) : header.length,
  };
}
