import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { byteWalker } from '#src/engine/context/byte-walker';
import { MAX_DEPTH } from '#src/base/limits';
import { parseRawRecord } from '#src/ingest/input/parse-record';
import { contexts, records } from './arbitraries.js';
import { prepare } from './helpers.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);

const CONTEXT = { a: 'urn:e:a', b: { '@id': 'urn:e:b', '@context': { a: null, c: 'urn:e:c' } } };

function orNothing(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Two functions from bytes to statements, or to nothing: through the byte walker, and through the parsed record. */
function bothWays(context) {
  const compiled = prepare(context);
  const walk = byteWalker(compiled.scope, []);
  return [
    (content) => orNothing(() => walk(content).statements),
    (content) => orNothing(() => compiled.toStatements(parseRawRecord({ content }))),
  ];
}

const KEYWORDS = /^(?:@.*|id|type|value|lang|graph|map|n|m)$/;
const withoutKeywords = (key, value) => (KEYWORDS.test(key) ? undefined : value);

test('on random contexts and records, it gives what the parsed record gives, or gives up', (t) => {
  let telling = 0;
  const agree = (context, record) => {
    const [quick, parsed] = bothWays(JSON.parse(JSON.stringify(context)));
    const plain = (indent) => JSON.stringify(record, withoutKeywords, indent);
    const results = [JSON.stringify(record), plain(), plain('\t \r\n')].map((text) => {
      const statements = quick(Buffer.from(text));
      if (statements) assert.deepEqual(statements, parsed(Buffer.from(text)));
      return statements;
    });
    if (results.at(-1)?.length > 0) telling++;
  };
  fc.assert(fc.property(contexts({ beyondReference: true }), records(), agree), { seed, numRuns, unbiased: true });
  t.true(telling > numRuns * 0.1, `${telling} of ${numRuns} gave statements`);
});

test('any JSON value reads alike, kept or dropped, however many came before it', (t) => {
  const [quick, parsed] = bothWays(CONTEXT);
  const value = fc.jsonValue({ stringUnit: fc.oneof(fc.constantFrom(...'abc"\\\n'), fc.string({ unit: 'binary' })) });
  const escaped = (text) => text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const agree = (kept, dropped, spell) => {
    const content = Buffer.from(spell(JSON.stringify({ a: [1, kept], dropped, b: { c: kept, a: dropped } })));
    assert.deepEqual(quick(content) ?? 'given up', parsed(content));
  };
  t.notThrows(() => fc.assert(fc.property(value, value, fc.constantFrom(String, escaped), agree), { seed, numRuns }));
});

test('a list reads alike, with nulls and objects in it', (t) => {
  const [quick, parsed] = bothWays({ ...CONTEXT, l: { '@id': 'urn:e:l', '@container': '@list' } });
  for (const l of [null, [], [null], [1, null, 'two', { a: 3, l: [4] }, {}]]) {
    const content = Buffer.from(JSON.stringify({ a: 0, l, b: { c: 5 } }, undefined, 1));
    t.deepEqual(quick(content) ?? 'given up', parsed(content));
  }
  for (const l of ['1', '[[1]]', '[1,]', '[nul]', 'nil']) t.is(quick(Buffer.from(`{"l":${l}}`)), undefined);
});

test('texts that differ in a single byte are told apart', (t) => {
  const [quick] = bothWays(CONTEXT);
  const texts = Array.from({ length: 30 }, (_, length) =>
    Array.from({ length }, (_, at) => ['x'.repeat(length), 'y'.padStart(at + 1, 'x').padEnd(length, 'x')]),
  ).flat(2);
  t.deepEqual(
    quick(Buffer.from(JSON.stringify({ a: texts }))).map(({ object }) => object),
    texts.map((text) => `"${text}"`),
  );
});

test('with any one byte changed, added or lost, it takes exactly the records that JSON.parse takes', (t) => {
  const [quick, parsed] = bothWays(CONTEXT);
  const values = '["é\\n\\u00e9",-1.5e+3,0,true,false,null,[],{},{"k":[1],"l":""}]';
  const whole = Buffer.from(`{"a":${values}, "zz":${values}}`);
  const bytes = Array.from({ length: 256 }, (_, byte) => [byte]);
  let taken = 0;
  for (let at = 0; at <= whole.length; at++) {
    const spliced = (put, lost) => Buffer.from([...whole.subarray(0, at), ...put, ...whole.subarray(at + lost)]);
    const changes = bytes.flatMap((byte) => [spliced(byte, 0), spliced(byte, 1)]);
    for (const content of [whole.subarray(0, at), spliced([], 1), ...changes]) {
      // A key that became a blank node or an IRI is no plain term.
      const statements = quick(content);
      if (statements) taken++;
      if (statements || !/"[^"]*:[^"]*":/.test(content)) assert.deepEqual(statements, parsed(content), String(content));
    }
  }
  t.true(taken > 1000);
});

test('it has the limit on depth that parsing has', (t) => {
  const [quick, parsed] = bothWays(CONTEXT);
  for (const key of ['a', 'dropped']) {
    for (const [open, close] of [
      ['[', ']'],
      [`{"${key}":`, '}'],
    ]) {
      const nested = (levels) => Buffer.from(`{"${key}":${open.repeat(levels - 1)}1${close.repeat(levels - 1)}}`);
      t.deepEqual(quick(nested(MAX_DEPTH)) ?? 'given up', parsed(nested(MAX_DEPTH)));
      t.deepEqual([quick(nested(MAX_DEPTH + 1)), parsed(nested(MAX_DEPTH + 1))], [undefined, undefined]);
    }
  }
});

test('it gives up where only the parsed record can tell', (t) => {
  const [quick] = bothWays(CONTEXT);
  const texts = [
    '{"a":1,"a":2}',
    '{"a":1,"b":2,"\\u0061":2}',
    '{"a":{"a":1},"a":2}',
    '{"a":1,"@context":{"a":null}}',
    '{"a":{"@value":1}}',
    '[{"a":1}]',
    JSON.stringify({ a: 'x'.repeat(1 << 20) }),
  ];
  for (const text of texts) t.is(quick(Buffer.from(text)), undefined, text.slice(0, 40));
});

test('it picks keys of the record itself, kept or not', (t) => {
  const walk = byteWalker(prepare(CONTEXT).scope, ['a', 'c', 'absent']);
  const { picked } = walk(Buffer.from('{"c":1,"a": [{"a":"x","z":2}],"c" : "é","b":{"c":3}}'));
  t.deepEqual(picked, { a: [{ a: 'x', z: 2 }], c: 'é' });
});
