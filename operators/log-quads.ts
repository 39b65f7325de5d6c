import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { isPad } from '../src/pad/pad.js';
import { formatStatements } from '../src/base/rdf/nquads.js';
import { statementsOfItem, type QuadItem } from '../src/pad/items.js';
import { describeOrigin } from '../src/base/record.js';
import { terminalSafe } from '../src/base/text.js';

/** Shows each record's or PAD's quads as N-Quads as it passes, on standard error unless `log` is given. */
export function logQuads<Item extends QuadItem>(
  log: (text: string) => void = console.error,
): MonoTypeOperatorFunction<Item> {
  return tap<Item>((item: QuadItem) => {
    const heading = isPad(item) ? item.id : describeOrigin(item);
    log(terminalSafe(`# ${heading}\n${formatStatements(statementsOfItem(item))}`.trimEnd()));
  });
}
