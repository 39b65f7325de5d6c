import { RecordError } from '../../../base/errors.js';
import type { InputFile } from '../../input/input-file.js';
import type { Input } from '../../input/input.js';
import { selectorReader } from '../../input/json/reader.js';
import { parseRawRecord } from '../../input/parse-record.js';
import { readFiles, readRawRecords } from '../../input/read.js';
import type { Reader } from '../../input/reader.js';
import { readAnyTable } from '../../input/table/any-table.js';
import { isJsonObject, type Json } from '../../../base/json.js';
import { Fields } from './fields.js';
import { findSelector, firstValueOf } from './selector.js';

/** More records than this would take long to look at, and their keys much memory. */
export const MOST_RECORDS = 500_000;
const START_BYTES = 2 * 1024 * 1024;

/** What a file turns out to hold. */
export interface Survey {
  readonly selector?: string;
  readonly fields: Fields;
  readonly count: number;
  readonly notices: readonly string[];
  /** Reads the records again, as `shape` makes them. */
  readonly records: (shape?: Reader['shape']) => AsyncIterable<Json>;
}

export async function survey(input: Input): Promise<Survey> {
  const selector = findSelector(await firstJsonIn(input));
  const fields = new Fields();
  const notices = new Set<string>();
  const json = selectorReader(selector);
  const onHeader = (keys: readonly string[]): void => keys.forEach((key) => fields.child(fields.root, key));
  const reader: Reader = {
    read: (file, context) =>
      file.kind === 'json' ? json.read(file, context) : readAnyTable(file, context, { onHeader, skipsNotes: true }),
  };

  async function* records(shape?: Reader['shape']): AsyncIterable<Json> {
    let count = 0;
    for await (const group of readRawRecords(input, reader, { notice: (message) => notices.add(message) })) {
      for (const raw of group) {
        try {
          const record = parseRawRecord(raw, { shape });
          if (isJsonObject(record)) yield record;
        } catch (error) {
          // The flow will reject it and say why.
          if (!(error instanceof RecordError)) throw error;
        }
        if (++count === MOST_RECORDS) return;
      }
    }
  }

  let count = 0;
  for await (const record of records()) {
    fields.add(record);
    count++;
  }
  return { selector, fields, count, notices: [...notices], records };
}

async function firstJsonIn(input: Input): Promise<Json | undefined> {
  async function* read(file: InputFile): AsyncIterable<string[]> {
    if (file.kind !== 'json') return;
    let start = Buffer.alloc(0);
    for await (const chunk of file.bytes()) if ((start = Buffer.concat([start, chunk])).length > START_BYTES) break;
    yield [start.toString()];
  }
  for await (const [text = ''] of readFiles(input, { read })) return firstValueOf(text);
  return undefined;
}
