import {
  isJsonObject,
  readPlainRows,
  RecordError,
  wrongFile,
  type InputFile,
  type Json,
  type RawRecord,
  type Reader,
  type Row,
} from '../../src/ingest/source/kit.js';
import { issnIn, layoutOfHeader, layoutOfRows, type Layout } from './layout.js';

const WHAT = 'an ISSN-L table';

/** How many rows are looked at to tell the two tables apart. */
const ROWS_TO_SAMPLE = 5000;

/** How far down a title may push the table. */
const ROWS_ABOVE = 20;

const isPair = ({ cells: [one = '', other = ''] }: Row): boolean => Boolean(issnIn(one) && issnIn(other));

/** The register's tables start with their day of export, as in `20261127.ISSN-to-ISSN-L.txt`. */
function dateOfName(name: string): string | undefined {
  const parts = /(?<!\d)(20\d\d)-?(0[1-9]|1[0-2])-?(0[1-9]|[12]\d|3[01])(?!\d)/.exec(name);
  return parts?.slice(1).join('-');
}

/** Finds the table in a file's first rows, and returns its layout and those of the rows that are data. */
function findTable(file: InputFile, rows: readonly Row[]): [Layout, readonly Row[]] {
  for (const [index, row] of rows.slice(0, ROWS_ABOVE).entries()) {
    const layout = layoutOfHeader(row);
    if (layout) return [layout, rows.slice(index + 1)];
    if (!isPair(row)) continue;
    // What comes before is a title, unless it starts like data.
    const start = rows.findIndex((each) => each === row || /^\d{4}-\d{3}/.test(each.cells[0] ?? ''));
    return [layoutOfRows(rows, file.baseName), rows.slice(start)];
  }
  throw wrongFile(file, WHAT);
}

/** Gives both tables one record for each ISSN. */
async function* read(file: InputFile): AsyncGenerator<RawRecord[]> {
  if (file.kind === 'json' || file.kind === 'xml') throw wrongFile(file, WHAT);
  const date = dateOfName(file.baseName);
  let position = 0;

  function recordsOf({ link, first, end }: Layout, rows: readonly Row[]): RawRecord[] {
    const records: RawRecord[] = [];
    for (const row of rows) {
      const { cells, line } = row;
      // Tables that were joined repeat their header.
      if (cells[link]?.length !== 9 && layoutOfHeader(row)) continue;
      for (let column = first; column === first || column < Math.min(end, cells.length); column++) {
        // Beyond the header, a cell without digits is padding or a remark.
        if (column > first && !/\d/.test(cells[column]!)) continue;
        const content = { issn: cells[column] ?? '', issn_l: cells[link] ?? '', date };
        records.push({ file: file.name, position: ++position, line, content });
      }
    }
    return records;
  }

  let layout: Layout | undefined;
  let sample: readonly Row[] = [];
  const recordsOfSample = (): RawRecord[] => {
    const [found, rows] = findTable(file, sample);
    return recordsOf((layout = found), rows);
  };
  try {
    for await (const rows of readPlainRows(file)) {
      if (layout) yield recordsOf(layout, rows);
      else if ((sample = sample.concat(rows)).length >= ROWS_TO_SAMPLE) yield recordsOfSample();
    }
  } catch (error) {
    // A file that breaks off early still has its first rows.
    if (!layout && sample.slice(0, ROWS_ABOVE).some(isPair)) yield recordsOfSample();
    throw error;
  }
  if (!layout) yield recordsOfSample();
}

function checkedIssn(cell: Json | undefined, column: string): string {
  const issn = typeof cell === 'string' ? issnIn(cell) : undefined;
  if (issn) return issn;
  throw new RecordError(
    cell ? `the ${column} ${JSON.stringify(cell)} is not of the form 1234-567X` : `the row has no ${column}`,
  );
}

function shape(record: Json): Json {
  if (!isJsonObject(record)) throw new RecordError('the record is not a row of an ISSN-L table');
  return { issn: checkedIssn(record.issn, 'ISSN'), issn_l: checkedIssn(record.issn_l, 'ISSN-L'), date: record.date };
}

export const reader: Reader = {
  read,
  shape,
  // The register's zip has a readme that is named like a table.
  isAside: (file) => /^ISSN_ISSN-L_table\b/i.test(file.baseName) && !/^\d{4}-\d{3}[\dX]\t\d{4}/.test(file.head),
};
