import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { RecordError } from '#src/base/errors';
import { contexts, records } from './arbitraries.js';
import { canonical, prepare, reference } from './helpers.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);

const REFUSED = 'refused';

async function outcome(read, isRefusal = (error) => error instanceof RecordError) {
  try {
    return canonical(await read());
  } catch (error) {
    if (isRefusal(error)) return REFUSED;
    throw error;
  }
}

/** Compares both engines with each other and with `expected`, and returns how many cases were compiled and not empty. */
async function compare(options, expected) {
  let telling = 0;
  const agree = async (...input) => {
    const [context, record] = JSON.parse(JSON.stringify(input));
    const compiled = prepare(context);
    assert.equal(compiled.fallback, undefined);
    let result;
    const actual = await outcome(() => (result = compiled.toStatements(record)));
    if (Array.isArray(result) && result.length > 0) telling++;
    assert.deepEqual(actual, await outcome(() => prepare(context, { engine: 'general' }).toStatements(record)));
    if (expected) assert.deepEqual(actual, await expected(context, record));
  };
  await fc.assert(fc.asyncProperty(contexts(options), records(), agree), { seed, numRuns, unbiased: true });
  return telling;
}

test('both engines give what jsonld.js gives', async (t) => {
  const isRefusal = (error) => error.name === 'jsonld.SyntaxError';
  const telling = await compare({ beyondReference: false }, (context, record) =>
    outcome(() => reference(context, record), isRefusal),
  );
  t.true(telling > numRuns * 0.5, `${telling} of ${numRuns} were compiled and gave statements`);
});

test('the engines agree on scoped nests and on keys that redefine themselves', async (t) => {
  const telling = await compare({ beyondReference: true });
  t.true(telling > numRuns * 0.5, `${telling} of ${numRuns} were compiled and gave statements`);
});
