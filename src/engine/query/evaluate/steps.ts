import type { Slot } from '../algebra.js';
import type { QueryPlan, Step } from '../plan.js';
import type { Bindings, Next, Solution } from './bindings.js';
import { ExpressionCompiler, type Test, type Value } from './expressions.js';
import { matchPath } from './paths.js';
import { matchQuad, unify } from './quads.js';
import { remembering } from './remember.js';
import { matchValues } from './values.js';

/**
 * A closure that calls `last` for each solution of the plan. No closure is entered again while it runs, so each may
 * keep its state in variables of its own.
 */
export function compilePlan(plan: QueryPlan, bindings: Bindings, last: Next): Next {
  return plan.reduceRight((next, step) => compileStep(step, bindings, next), last);
}

function compileStep(step: Step, bindings: Bindings, next: Next): Next {
  const { row } = bindings;
  const expressions = new ExpressionCompiler(bindings, (plan) => compilePlan(plan, bindings, () => true));
  switch (step.type) {
    case 'quad':
      return matchQuad(step, bindings, next);
    case 'path':
      return matchPath(step, bindings, next);
    case 'values':
      return matchValues(step, bindings, next);
    case 'union':
      return union(step.plans.map((plan) => compilePlan(plan, bindings, next)));
    case 'optional':
      return optional(step.plan, bindings, next);
    case 'filter':
      return filter(remembering(step.expression, row, expressions.test(step.expression)), next);
    case 'bind':
      return bind(row, step.slot, remembering(step.expression, row, expressions.value(step.expression)), next);
    case 'hide':
      return hide(step.slots, step.plan, bindings, next);
  }
}

function union(branches: readonly Next[]): Next {
  return () => {
    for (let at = 0; at < branches.length; at++) if (branches[at]!()) return true;
    return false;
  };
}

function optional(plan: QueryPlan, bindings: Bindings, next: Next): Next {
  let matched = false;
  const search = compilePlan(plan, bindings, () => {
    matched = true;
    return next();
  });
  return () => {
    matched = false;
    return search() || (!matched && next());
  };
}

function filter(test: Test, next: Next): Next {
  return () => test() === true && next();
}

function bind(row: Solution, slot: Slot, value: Value, next: Next): Next {
  return () => {
    row[slot] = value();
    const stop = next();
    row[slot] = undefined;
    return stop;
  };
}

function hide(slots: readonly Slot[], plan: QueryPlan, bindings: Bindings, next: Next): Next {
  const { row } = bindings;
  const outside: Solution = slots.map(() => undefined);
  const inside: Solution = slots.map(() => undefined);
  const save = (values: Solution): void => slots.forEach((slot, at) => (values[at] = row[slot]));
  const restore = (values: Solution): void => slots.forEach((slot, at) => (row[slot] = values[at]));
  const agrees = (slot: Slot, at: number): boolean => outside[at] === undefined || unify(row, slot, outside[at]);

  const search = compilePlan(plan, bindings, () => {
    save(inside);
    const stop = slots.every(agrees) && next();
    restore(inside);
    return stop;
  });
  return () => {
    save(outside);
    for (const slot of slots) row[slot] = undefined;
    const stop = search();
    restore(outside);
    return stop;
  };
}
