import path from 'node:path';
import test from 'ava';
import { fromJson } from '#sources/from-json';
import { UsageError } from '#src/base/errors';
import { scratch } from '../helpers/files.js';
import { outcomeOf } from '../helpers/reading.js';

const dataOf = async (...args) => (await outcomeOf(fromJson(...args))).data;

test('a plain object or array is the data itself', async (t) => {
  t.deepEqual(await dataOf([{ a: 1 }, { name: 'Pond' }]), [{ a: 1 }, { name: 'Pond' }]);
  t.deepEqual(await dataOf({ value: 1, unit: 'm' }), [{ value: 1, unit: 'm' }]);
  t.deepEqual(await dataOf([1, true, ['x']]), [1, true, ['x']]);
  t.deepEqual(await dataOf(Object.assign(Object.create(null), { a: 1 })), [{ a: 1 }]);
  const countries = [{ 'country.id': 31 }, { 'country.id': 32 }];
  t.deepEqual(await dataOf({ countries }, { selectors: 'countries[0].["country.id"]' }), [31]);
});

test('what has the form of an input is still an input', async (t) => {
  const file = path.join(scratch(t, { 'a.json': '{"a":1}' }), 'a.json');
  const named = { name: 'b.json', content: '{"b":2}' };
  t.deepEqual(await dataOf([file, named, { value: { c: 3 } }]), [{ a: 1 }, { b: 2 }, { c: 3 }]);
  t.deepEqual(await dataOf({ files: [named] }), [{ b: 2 }]);
  t.deepEqual(await dataOf({ ...named, size: 7 }), [{ b: 2 }]);
  t.deepEqual(await dataOf({ value: named }), [named]);
  t.deepEqual(await dataOf([]), []);
});

test('a mixture of inputs and data, or a value that is no JSON, is refused with advice', async (t) => {
  for (const given of [
    [{ a: 1 }, 'a.json'],
    [{ value: 1 }, { a: 1 }],
    [undefined],
    Promise.resolve([]),
    new Map(),
    null,
    7,
  ]) {
    const { data, error } = await outcomeOf(fromJson(given));
    t.deepEqual(data, []);
    t.true(error instanceof UsageError);
    t.regex(error.message, /\{ value: data \}/);
  }
});
