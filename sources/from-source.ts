import type { Observable } from 'rxjs';
import { UsageError } from '../src/errors.js';
import type { Input } from '../src/input/input.js';
import { observeRecords } from '../src/input/observe.js';
import type { JsonObject } from '../src/json.js';
import type { SourceRecord } from '../src/source/record.js';
import type { Source } from '../src/source/source.js';

/** Streams a source's records from any of its containers, each in the one shape that its mapping expects. */
export function fromSource(
  source: Source,
  input: Input | readonly Input[] | undefined = source.input,
): Observable<SourceRecord<JsonObject>> {
  if (input === undefined) throw new UsageError(`fromSource needs an input for ${source.name}`);
  return observeRecords(input, source.reader);
}
