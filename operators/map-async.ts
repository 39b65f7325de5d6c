import type { OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.js';
import { outsideScope } from '../src/flow/scope.js';
import { stage } from '../src/flow/stage.js';

export interface MapAsyncOptions {
  /** How many calls may be under way at once. The default is 1. */
  readonly concurrency?: number;
}

/**
 * Maps each item through an async function, in order. Unlike `concatMap` and `mergeMap`, which queue the whole
 * input, it holds the source back while it is busy. As with `map`, a function that throws ends the flow.
 */
export function mapAsync<In, Out>(
  project: (item: In) => Out | PromiseLike<Out>,
  { concurrency = 1 }: MapAsyncOptions = {},
): OperatorFunction<In, Out> {
  if (!(concurrency >= 1)) throw new UsageError('mapAsync needs a concurrency of at least 1');
  return stage(() => async (item: In) => [await outsideScope(() => project(item))], { concurrency });
}
