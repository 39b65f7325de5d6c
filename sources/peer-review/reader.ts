import {
  dateOf,
  flagOf,
  InputError,
  isJsonObject,
  issnOf,
  mendIssn,
  readTable,
  RecordError,
  type Header,
  type InputFile,
  type Json,
  type JsonObject,
  type Reader,
  type Row,
} from '../../src/ingest/source/kit.js';
import { COLUMNS, type Column } from './columns.js';

const ISSN_KEYS = ['issn_l', 'pissn', 'eissn'];
const NO_ISSN = /^(?:[-–—]+|n\/?a|none)$/i;

const isFlag = ({ category }: Column): boolean => category !== 'Metadata';

/** The STM terminology itself writes "anonymized". */
const columnOf = (header: Header, { name }: Column): number =>
  header.column(name, name.replace('anonymised', 'anonymized'));

function isHeader(header: Header): boolean {
  return header.has('Journal Name') && COLUMNS.some((column) => isFlag(column) && columnOf(header, column) >= 0);
}

/** Reads who filled in the sheet, when, and under which licence, from the rows above its header. */
function attributionOf(file: InputFile, above: readonly Row[]): JsonObject {
  const entry = (label: RegExp): { value?: string; line?: number } => {
    const row = above.find(({ cells }) => cells.some((cell) => label.test(cell)));
    const filled = row?.cells.filter(Boolean) ?? [];
    const at = filled.findIndex((cell) => label.test(cell));
    // Where the columns were rearranged, the value may have come to stand before its label.
    return { value: filled[at + 1] ?? filled[at - 1], line: row?.line };
  };
  const required = (name: string, label: RegExp, example: string): string => {
    const { value, line } = entry(label);
    if (value) return value;
    throw new InputError(
      { file: file.name, line },
      `the sheet names no ${name}: above the header, put "${name}" in column A and ${example} in column B`,
    );
  };
  const creator = required('creator', /^creator\s*:?$/i, "the publisher's URL");
  const license = required('license', /^licen[sc]e\s*:?$/i, 'a licence such as cc0');
  const { value: date = '', line } = entry(/^date\s*:?$/i);
  try {
    return { creator, license, date: dateOf(date) };
  } catch (cause) {
    if (!(cause instanceof RecordError)) throw cause;
    throw new InputError({ file: file.name, line }, cause.message, { cause });
  }
}

function valueOf(column: Column, text: string): Json | undefined {
  if (ISSN_KEYS.includes(column.key)) return NO_ISSN.test(text) ? undefined : (mendIssn(issnOf(text)) ?? text);
  if (!isFlag(column)) return text;
  try {
    return flagOf(text);
  } catch (cause) {
    if (!(cause instanceof RecordError)) throw cause;
    throw new RecordError(`column "${column.name}": ${cause.message}`, { cause });
  }
}

/** Turns a row's flags into booleans, and normalizes its ISSNs, as they are part of its key. */
function shape(record: Json): Json {
  if (!isJsonObject(record)) throw new RecordError('the record is not a row of a peer-review sheet');
  const row = { ...record };
  for (const column of COLUMNS) {
    const cell = record[column.key];
    if (typeof cell !== 'string' && typeof cell !== 'number') continue;
    const text = String(cell).trim();
    row[column.key] = text === '' ? undefined : valueOf(column, text);
  }
  if (!row.name && !ISSN_KEYS.some((key) => row[key])) throw new RecordError('the row has no journal name and no ISSN');
  return row;
}

export const reader: Reader = {
  read: (file, context) =>
    readTable(file, {
      what: 'a peer-review sheet',
      isHeader,
      convert(table) {
        const attribution = attributionOf(file, table.above);
        const columns = COLUMNS.map((column) => ({ ...column, index: columnOf(table, column) }));
        const missing = columns.filter(({ index }) => index < 0).map(({ name }) => `"${name}"`);
        if (missing.length > 0) context.notice(`${file.name}: no column ${missing.join(', ')}`);
        return ({ cells, links }) => {
          // A row of only zeros, as from filling a column down past the last journal, is skipped.
          if (columns.every(({ index }) => !cells[index] || cells[index] === '0')) return undefined;
          const record = { ...attribution };
          for (const { key, index } of columns) {
            // A link may show words such as "Home page" in place of its address.
            const target = key === 'webpage' && !cells[index]?.includes('.') ? links?.[index] : undefined;
            if (cells[index]) record[key] = target ?? cells[index];
          }
          return record;
        };
      },
    }),
  shape,
};
