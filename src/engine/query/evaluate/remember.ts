import type { Term } from '../../../base/rdf/term.js';
import { CacheBudget, LONGEST_KEY } from '../../cache-budget.js';
import type { Expression, Slot } from '../algebra.js';
import type { QueryPlan } from '../plan.js';
import type { Solution } from './bindings.js';

/** These take less time than a look-up. */
const CHEAP = new Set('bound ! && || = != if coalesce sameterm isiri isuri isblank isliteral'.split(' '));

/** Nested maps, one level for each variable. A result is wrapped, so that an error (undefined) can be cached too. */
interface Known<Result> {
  next?: Map<Term | undefined, Known<Result>>;
  box?: { readonly result: Result };
}

/** Caches an expression's results, if they depend on its variables alone and it is costly to evaluate. */
export function remembering<Result>(
  expression: Expression<QueryPlan>,
  row: Solution,
  evaluate: () => Result,
): () => Result {
  const parts = partsOf(expression);
  const operators = parts.flatMap((part) => (typeof part === 'object' ? ['args' in part ? part.operator : ''] : []));
  if (operators.includes('') || operators.includes('bnode') || operators.every((each) => CHEAP.has(each))) {
    return evaluate;
  }
  const slots = [...new Set(parts.filter((part): part is Slot => typeof part === 'number'))];
  const budget = new CacheBudget();
  let root: Known<Result> = { next: undefined, box: undefined };

  return () => {
    if (!budget.isOpen()) return evaluate();
    let known = root;
    for (let at = 0; at < slots.length; at++) {
      const term = row[slots[at]!];
      if (term !== undefined && term.length > LONGEST_KEY) return evaluate();
      let inner = (known.next ??= new Map<Term | undefined, Known<Result>>()).get(term);
      if (inner === undefined) {
        known.next.set(term, (inner = { next: undefined, box: undefined }));
        if (!budget.hasRoom()) root = { next: undefined, box: undefined };
      }
      known = inner;
    }
    return (known.box ??= { result: evaluate() }).result;
  };
}

/** An expression and all that are in it, but not in its EXISTS. */
function partsOf(expression: Expression<QueryPlan>): Expression<QueryPlan>[] {
  const hasArgs = typeof expression === 'object' && 'args' in expression;
  return [expression, ...(hasArgs ? expression.args.flatMap(partsOf) : [])];
}
