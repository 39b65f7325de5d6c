import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { isPad } from '../src/pad/pad.js';
import { formatStatements } from '../src/rdf/nquads.js';
import { statementsOfItem, type QuadItem } from '../src/source/items.js';
import { describeOrigin } from '../src/source/record.js';
import { terminalSafe } from '../src/text.js';

/** Shows each record's or PAD's quads as N-Quads as it passes, on standard error unless `log` is given. */
export function logQuads<Item extends QuadItem>(
  log: (text: string) => void = console.error,
): MonoTypeOperatorFunction<Item> {
  return tap<Item>((item: QuadItem) => {
    const heading = isPad(item) ? item.id : describeOrigin(item);
    log(terminalSafe(`# ${heading}\n${formatStatements(statementsOfItem(item))}`.trimEnd()));
  });
}
