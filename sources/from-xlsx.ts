import type { Observable } from 'rxjs';
import type { Input } from '../src/ingest/input/input.js';
import { observeRecords } from '../src/ingest/input/observe.js';
import { readAnyTable } from '../src/ingest/input/table/any-table.js';
import type { TableRow } from '../src/ingest/input/table/row.js';
import type { SourceRecord } from '../src/base/record.js';

export interface FromXlsxOptions {
  /** Columns that a worksheet must have. They mark its header, and keep this spelling whatever the sheet's. */
  readonly columns?: readonly string[];
  /** The name of the worksheet. By default, those that have `columns`, or else the one with the largest table. */
  readonly sheet?: string;
}

/** Streams the rows of an Excel workbook, each as an object with the header's names as keys. */
export function fromXlsx<Data = TableRow>(
  input: Input | readonly Input[],
  { columns, sheet }: FromXlsxOptions = {},
): Observable<SourceRecord<Data>> {
  return observeRecords(input, { read: (file, context) => readAnyTable(file, context, { columns, sheet }) });
}
