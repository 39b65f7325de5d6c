import { isPad, padText, type Pad } from './pad.js';
import { parseOwnNQuads } from '../base/rdf/nquads.js';
import type { Statement } from '../base/rdf/term.js';
import { statementsOf, type QuadRecord } from './stages.js';

/** Anything in a flow that holds quads: a record after `toQuads`, or a PAD. */
export type QuadItem = Pad | QuadRecord<unknown>;

/** @internal */
export function statementsOfItem(item: QuadItem): readonly Statement[] {
  return isPad(item) ? parseOwnNQuads(padText(item)) : statementsOf(item);
}
