import type { Operand, PathPattern, Pattern, Quad, Slot } from './algebra.js';
import { alwaysBound } from './variables.js';

type Match = Quad | PathPattern;

/** Reorders each run of triples so that the next is always the one with the most constants and bound variables. */
export function orderJoins(patterns: readonly Pattern[], boundAtStart: readonly Slot[]): Pattern[] {
  const bound = new Set(boundAtStart);
  const left = [...patterns];
  const ordered: Pattern[] = [];
  while (left.length > 0) {
    const end = left.findIndex(({ type }) => type !== 'quad' && type !== 'path');
    const scores = (left.slice(0, end === -1 ? undefined : end) as Match[]).map((match) => score(match, bound));
    const [next] = left.splice(scores.length > 0 ? scores.indexOf(Math.max(...scores)) : 0, 1) as [Pattern];
    ordered.push(next);
    for (const slot of alwaysBound(next)) bound.add(slot);
  }
  return ordered;
}

/** A variable that is already bound counts for more than a constant, which keeps cross products for last. */
function score(match: Match, bound: ReadonlySet<Slot>): number {
  const weight = (operand: Operand): number => (typeof operand === 'string' ? 2 : bound.has(operand) ? 4 : 0);
  const knownPredicate = match.type === 'quad' && weight(match.predicate) > 0;
  return weight(match.subject) + weight(match.object) + Number(knownPredicate);
}
