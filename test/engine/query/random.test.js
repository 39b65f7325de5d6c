import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { MappingError } from '#src/base/errors';
import { randomConstruct, randomExpressionCase, randomGraph, randomUpdate } from './random-queries.js';
import { outcome, parseTrig, prepare } from './support.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 250);

/** The cases that `make` throws together with dice. A failing one shrinks towards first choices. */
function cases(make) {
  return fc.gen().map((generate) => {
    const below = (count) => generate(fc.nat, count - 1);
    return () => make({ below, pick: (choices) => choices[below(choices.length)] });
  });
}

/** Nothing, for a query that is not valid. */
function tryToPrepare(query, options) {
  try {
    return prepare(query, options);
  } catch (error) {
    if (error instanceof MappingError) return undefined;
    throw error;
  }
}

/** Compares the compiler with Oxigraph, and gives the shares of cases that were compiled and that had a result. */
function compare(make, runs) {
  const counts = { compiled: 0, telling: 0 };
  const agree = (next) => {
    const { data, query } = next();
    const compiled = tryToPrepare(query);
    if (!compiled || compiled.fallback) return;
    const statements = parseTrig(data);
    const [actual, expected] = [compiled, prepare(query, { engine: 'general' })].map((each) =>
      outcome(each, statements),
    );
    assert.deepEqual({ data, query, result: actual }, { data, query, result: expected });
    assert.deepEqual(outcome(compiled, statements), actual, `a second run differs: ${query}`);
    counts.compiled++;
    if (actual.length > 0) counts.telling++;
  };
  fc.assert(fc.property(cases(make), agree), { seed, numRuns: runs, unbiased: true });
  return { compiled: counts.compiled / runs, telling: counts.telling / runs };
}

test('random expressions have the value that Oxigraph gives them, or are errors in both', (t) => {
  const { compiled, telling } = compare(randomExpressionCase, numRuns * 4);
  t.true(compiled > 0.9, `${compiled} were compiled`);
  t.true(telling > 0.45 && telling < compiled - 0.15, `${telling} had a value`);
});

test('random patterns have the solutions that Oxigraph finds, as many times each', (t) => {
  const { compiled, telling } = compare((dice) => ({ data: randomGraph(dice), query: randomConstruct(dice) }), numRuns);
  t.true(compiled > 0.7, `${compiled} were compiled`);
  t.true(telling > 0.3, `${telling} had solutions`);
});

test('random updates leave the graph that Oxigraph leaves', (t) => {
  const { compiled } = compare((dice) => ({ data: randomGraph(dice), query: randomUpdate(dice) }), numRuns);
  t.true(compiled > 0.7, `${compiled} were compiled`);
});
