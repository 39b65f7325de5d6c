import test from 'ava';
import { MappingError, RecordError } from '#src/base/errors';
import { canonical, prepare, trig } from './helpers.js';

const E = 'http://e.test/';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const VOCAB = { '@vocab': E };
const ENGINES = ['auto', 'general'];

/** `way` is how the default engine gets there: compiled, the record falls back, or the context's fallback. */
const reads = test.macro(async (t, context, record, expected, way = 'compiled') => {
  const before = JSON.stringify([context, record]);
  for (const engine of ENGINES) {
    const prepared = prepare(context, { engine });
    const notices = [];
    const result = prepared.toStatements(record, (message) => notices.push(message));
    t.is(notices.length, Number(engine === 'auto' && way === 'record'));
    if (engine === 'auto') t.is(prepared.fallback ?? (result instanceof Promise ? 'record' : 'compiled'), way);
    else t.true(result instanceof Promise && prepared.fallback === undefined);
    t.deepEqual(canonical(await result), trig(expected), engine);
  }
  t.is(JSON.stringify([context, record]), before);
});

test('a context may have its wrapper', reads, { '@context': VOCAB }, { a: 1 }, '[] :a 1.');
test('a later context in a list wins', reads, [VOCAB, { a: `${E}b` }], { a: 1, c: 2 }, '[] :b 1; :c 2.');
test('a term may come before its prefix', reads, { a: 'ex:b', ex: E }, { a: 1 }, '[] :b 1.');
test('an unmapped key is not entered', reads, { a: `${E}a` }, { a: 1, b: { '@id': 7, a: 2 } }, '[] :a 1.');
test(
  'undefined and null are absent',
  reads,
  { ...VOCAB, b: undefined },
  { '@id': undefined, a: [null, undefined], b: 1, c: undefined },
  '[] :b 1.',
);
test('a date is its JSON text', reads, VOCAB, { a: new Date(0) }, '[] :a "1970-01-01T00:00:00.000Z".', 'record');
test(
  'keys of Object.prototype are ordinary',
  reads,
  JSON.parse(
    `{"@vocab": "${E}", "hasOwnProperty": "${E}h", "valueOf": "@id", "in": {"@context": {"__proto__": "${E}p"}}}`,
  ),
  JSON.parse('{"__proto__": {"constructor": 1}, "hasOwnProperty": 2, "toString": {}, "in": {"__proto__": 3}}'),
  '[] :__proto__ [:constructor 1]; :h 2; :toString []; :in [:p 3].',
);
test(
  'numbers have their canonical form',
  reads,
  { ...VOCAB, d: { '@type': `${XSD}double` } },
  { a: [1.5, 1e-7, 1e21, 2 ** 60, -0, -Infinity], d: [5, '5.00', 'n/a'] },
  `[] :a 1.5E0, 1.0E-7, 1.0E21, 1152921504606846976, 0, "-INF"^^xsd:double; :d 5.0E0, "5.00"^^xsd:double, "n/a"^^xsd:double.`,
);
test(
  'what a store would refuse is dropped, but not the nodes below it',
  reads,
  { ...VOCAB, a: { '@type': '@id' }, m: { '@container': '@language' } },
  {
    a: ['relative', `${E}a b`, `${E}%`, '@handle', `${E}ok`, { '@id': '', b: { c: 1 } }],
    m: { en_GB: 'x', e: 'x', '': 'x', 'nl-BE': 'y' },
    'b[': [{ '@id': `${E}n`, c: 2 }],
    v: { '@value': 'x', '@type': 'http://www.w3.org/1999/02/22-rdf-syntax-ns#langString' },
  },
  '[] :a :ok; :m "y"@nl-be. [] :c 1. :n :c 2.',
  'record',
);
test(
  'a list that nothing refers to is dropped',
  reads,
  { a: { '@id': `${E}%`, '@container': '@list' } },
  { a: [[1]] },
  '',
  'record',
);
test(
  'ids are resolved against the base',
  reads,
  { ...VOCAB, '@base': `${E}x/y` },
  { '@id': '../é', a: { '@id': '' } },
  `:é :a <${E}x/y>.`,
);
test('a lone @graph is the default graph', reads, { a: `${E}a` }, { '@graph': [{ a: 1 }], other: 1 }, '[] :a 1.');
test('@graph beside an id is a named graph', reads, VOCAB, { '@id': `${E}g`, '@graph': { a: 1 } }, ':g { [] :a 1 }');

test(
  'a scoped context may redefine its own key',
  reads,
  { title: { '@id': `${E}titles`, '@context': { title: `${E}text` } } },
  { title: [{ title: 'Nature' }] },
  '[] :titles [:text "Nature"].',
);
test(
  'a key may get a new context at each level',
  reads,
  { a: { '@id': `${E}a`, '@context': { b: `${E}ab`, a: { '@id': `${E}aa`, '@context': { b: `${E}aab` } } } } },
  { a: { b: 1, a: { b: 2 } } },
  '[] :a [:ab 1; :aa [:aab 2]].',
);
test(
  'the container of a redefined key holds only inside it',
  reads,
  { a: { '@id': `${E}a`, '@context': { a: { '@id': `${E}aa`, '@container': '@list' } } } },
  { a: [[{ a: [1] }]] },
  '[] :a [:aa (1)].',
);
test(
  'a relative vocabulary is added once a level',
  reads,
  { ...VOCAB, a: { '@context': { '@vocab': 'a_' } } },
  { a: { b: 1, a: { b: 2, a: { b: 3 } } } },
  '[] :a [:a_b 1; :a [:a_a_b 2; :a [:a_a_a_b 3]]].',
);
test(
  'a nest may have a context, and hold the id',
  reads,
  { ...VOCAB, n: { '@id': '@nest', '@context': { a: `${E}na`, key: '@id' } } },
  { a: 1, n: [{ a: 2 }, { key: `${E}s` }] },
  ':s :a 1; :na 2.',
);
test(
  'a nest that holds null is absent',
  reads,
  { ...VOCAB, n: '@nest', m: '@nest' },
  { n: null, m: [null, { a: 1 }] },
  '[] :a 1.',
);

test(
  'a record may have its own context',
  reads,
  { ...VOCAB, id: '@id' },
  { a: { id: 1, '@context': { id: `${E}n` } } },
  '[] :a [:n 1].',
  'record',
);
test(
  'a record may hold @reverse',
  reads,
  VOCAB,
  { '@id': `${E}s`, '@reverse': { a: { b: 1 } } },
  '[] :a :s; :b 1.',
  'record',
);
test('a record may hold @included', reads, VOCAB, { a: 1, '@included': [{ b: 2 }] }, '[] :a 1. [] :b 2.', 'record');
test(
  'the context of a type holds in its node alone',
  reads,
  { ...VOCAB, T: { '@context': { a: `${E}ta` } } },
  { a: { a: 1 }, '@type': 'T' },
  '[] a :T; :ta [:a 1].',
  'record',
);
test(
  'a key that redefines itself keeps its context under a type with one',
  reads,
  { ...VOCAB, T: { '@context': {} }, a: { '@context': { a: `${E}aa`, b: `${E}ab` } } },
  { '@type': 'T', a: { a: 1, b: 2 } },
  '[] a :T; :a [:aa 1; :ab 2].',
  'record',
);

const OUTSIDE = [
  ['@reverse (term "a")', { a: { '@reverse': `${E}a` } }, { a: { b: 1 }, c: 2 }, '[] :b 1; :a [:c 2].'],
  [
    '"@type": "@json" (term "a")',
    { a: { '@type': '@json' } },
    { a: { z: 1, b: [null] } },
    `[] :a '{"b":[null],"z":1}'^^rdf:JSON.`,
  ],
  [
    '"@container": "@id" (term "a")',
    { a: { '@container': '@id' } },
    { a: { [`${E}n`]: { b: 1 } } },
    '[] :a :n. :n :b 1.',
  ],
  [
    '"@container": "@graph" (term "a")',
    { a: { '@container': '@graph' } },
    { a: { b: 1 } },
    '[] :a _:g. _:g { [] :b 1 }',
  ],
  [
    'an index on a property (term "a")',
    { a: { '@container': '@index', '@index': 'i' } },
    { a: { x: {} } },
    '[] :a [:i "x"].',
  ],
  ['an alias of @list (term "l")', { a: { '@context': { l: '@list' } } }, { a: { l: [1, 2] } }, '[] :a (1 2).'],
  ['@propagate', { a: { '@context': { '@propagate': true, b: `${E}c` } } }, { a: { b: 1 } }, '[] :a [:c 1].'],
  ['@protected', { '@protected': true, a: `${E}b` }, { a: 1 }, '[] :b 1.'],
];
for (const [feature, context, record, expected] of OUTSIDE) {
  test(`${feature} falls back`, reads, { ...VOCAB, ...context }, record, expected, feature);
}

test('blank node labels are valid, whatever the record calls them', async (t) => {
  for (const engine of ENGINES) {
    const record = { '@id': '_:a <b>', a: [{ '@id': '_:a <b>' }, { '@id': '_:j1' }, ...Array(1100).fill({})] };
    const statements = await prepare(VOCAB, { engine }).toStatements(record);
    t.is(statements[0].subject, statements[0].object);
    t.is(new Set(statements.map(({ object }) => object)).size, 1102);
    t.true(statements.every(({ object }) => /^_:\w+$/.test(object)));
  }
});

test('a context that is not valid names the file and the term', (t) => {
  const cases = [
    [{ a: 'name' }, /term "a": "name" is neither an absolute IRI nor a keyword/],
    [{ a: { '@type': '@id' } }, /term "a": it needs an @id/],
    [{ a: 7 }, /term "a": 7 is not an IRI/],
    [{ a: 'b:x', b: 'a:x' }, /term "b": it is defined by way of itself/],
    [{ a: { '@id': E, type: '@id' } }, /term "a": a definition cannot hold "type"/],
    [{ a: { '@id': E, '@type': 'date' } }, /term "a": @type must be/],
    [{ a: { '@id': E, '@container': ['@list', '@set'] } }, /term "a": .* is not a @container/],
    [{ 'a/b': E }, /term "a\/b": a term with a colon or a slash/],
    [{ '@id': E }, /term "@id": a keyword cannot be redefined/],
    [{ r: { '@reverse': E }, a: { '@id': E, '@context': { b: 'x' } } }, /in the context of "a", term "b"/],
    [{ '@language': 'en_GB' }, /@language must be a tag/],
    [{ '@vocab': 'terms' }, /@vocab must be an IRI/],
    [{ '@version': '1.1' }, /@version must be the number 1.1/],
    [7, /a context must be an object/],
    ['other.jsonld', /"other.jsonld" is not an http or https address/],
  ];
  for (const [context, message] of cases) {
    for (const engine of ENGINES) {
      const error = t.throws(() => prepare(context, { engine }), { instanceOf: MappingError, message });
      t.is(error.file, 'context.jsonld');
    }
  }
});

test('a record that is not valid is a RecordError, and the next is read', async (t) => {
  const context = { ...VOCAB, id: '@id', type: '@type', n: '@nest', s: { '@id': '@nest', '@context': {} } };
  let deep = {};
  for (let level = 0; level < 100_000; level++) deep = { a: deep };
  const cases = [
    [{ a: { id: 7 } }, /^"id" is @id, so it must hold a string, not 7$/],
    [{ id: `${E}a`, s: { id: `${E}b` } }, /"id" gives a second @id/],
    [{ type: [{}] }, /"type" is @type, .* not an object/],
    [{ n: 'text' }, /"n" is @nest, .* not "text"/],
    [{ s: 1 }, /"s" is @nest/],
    [{ a: { '@value': 1, b: 2 } }, /not valid JSON-LD/],
    [{ '@context': { a: 7 } }, /not valid JSON-LD/],
    [`${E}document`, /a record must be an object, not a string/],
    [deep, /nested too deeply/],
  ];
  const [compiled, general] = ENGINES.map((engine) => prepare(context, { engine }));
  for (const [record, message] of cases) {
    await t.throwsAsync(async () => compiled.toStatements(record), { instanceOf: RecordError, message });
    await t.throwsAsync(async () => general.toStatements(record), { instanceOf: RecordError });
  }
  for (const prepared of [compiled, general]) t.is((await prepared.toStatements({ a: 1 })).length, 1);
});
