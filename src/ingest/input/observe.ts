import type { Observable } from 'rxjs';
import { paced } from '../../flow/paced.js';
import { rejectOf } from '../../flow/reject.js';
import type { Reporter } from '../../flow/scope.js';
import type { Json } from '../../base/json.js';
import type { RawRecord, SourceRecord } from '../../base/record.js';
import type { Input } from './input.js';
import { parseRawRecord, rejectContent } from './parse-record.js';
import { readRawRecords } from './read.js';
import type { Reader } from './reader.js';

/** A reader's records as the start of a flow. `Data` is the type that the caller asserts for them. */
export function observeRecords<Data>(input: Input | readonly Input[], reader: Reader): Observable<SourceRecord<Data>> {
  return paced(async function* ({ reporter, signal }) {
    const groups = readRawRecords(input, reader, { signal, notice: (message) => reporter.notice(message) });
    for await (const group of groups) yield parsed<Data>(group, reader, reporter);
  });
}

/** Parses each record only when the flow takes it, so a flow that ends early counts only the records that it got. */
function* parsed<Data>(group: readonly RawRecord[], reader: Reader, reporter: Reporter): Iterable<SourceRecord<Data>> {
  for (const raw of group) {
    reporter.read(1);
    let data: Json;
    try {
      data = parseRawRecord(raw, reader);
    } catch (error) {
      reporter.reject(rejectOf(raw, 'read', error, rejectContent(raw)));
      continue;
    }
    yield { data: data as Data, file: raw.file, position: raw.position, line: raw.line };
  }
}
