import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { describeOrigin, type SourceRecord } from '../src/base/record.js';
import { terminalSafe } from '../src/base/text.js';

/** Shows each record's place and data as it passes, on standard error unless `log` is given. */
export function logRecord<Item extends SourceRecord<unknown>>(
  log: (text: string) => void = console.error,
): MonoTypeOperatorFunction<Item> {
  return tap((record) =>
    log(terminalSafe(`# ${describeOrigin(record)}\n${JSON.stringify(record.data, undefined, 2)}`)),
  );
}
