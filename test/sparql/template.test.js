import test from 'ava';
import fc from 'fast-check';
import { DataFactory } from 'n3';
import oxigraph from 'oxigraph';
import { UsageError } from '#src/base/errors';
import { sparql } from '#src/sparql/template';

const { literal, namedNode, variable } = DataFactory;
const store = new oxigraph.Store();
const awkward = fc.constantFrom(
  '"',
  "'",
  '\\',
  'u0022',
  'U00000022',
  '\n',
  '\r',
  '\0',
  '#',
  '}',
  '>',
  ' ',
  '😀',
  'a',
  '"""',
);

test('any string comes back as itself, also from a store that expands \\u first', (t) => {
  const expandFirst = (text) => text.replace(/\\u([0-9A-F]{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const property = fc.property(fc.string({ unit: awkward }), (text) => {
    const query = String(sparql`SELECT ?x { BIND(${text} AS ?x) }`);
    return [query, expandFirst(query)].every((each) => store.query(each)[0].get('x').value === text);
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 500 }));
});

test('each kind of value is one term', (t) => {
  const values = [
    -1,
    1.5,
    1e21,
    -Infinity,
    2n ** 62n,
    true,
    new Date(0),
    new URL('http://a.example/b c|'),
    literal('ja', 'de'),
  ];
  const rows = store.query(
    String(sparql`SELECT * { VALUES ${variable('x')} { ${values} ${namedNode('urn:a> . ?s')} } }`),
  );
  t.deepEqual(
    rows.map((row) => String(row.get('x')).replace(/\^\^<.*#(\w+)>/, ' $1')),
    [
      '"-1" integer',
      '"1.5" decimal',
      '"1000000000000000000000" double',
      '"-INF" double',
      '"4611686018427387904" integer',
      '"true" boolean',
      '"1970-01-01T00:00:00Z" dateTime',
      '<http://a.example/b%20c%7C>',
      '"ja"@de',
      '<urn:a%3E%20.%20?s>',
    ],
  );
});

test('templates nest, and a comment in one ends with it', (t) => {
  const part = sparql`FILTER(${1} = ${1}) # why`;
  t.true(store.query(String(sparql`ASK { ${part} ${sparql``} }`)));
});

test('a place or a value that could become syntax is refused', (t) => {
  for (const make of [
    () => sparql`ASK { ?s ?p "${'x'}" }`,
    () => sparql`ASK { ?s ?p '''a\n${'x'}''' }`,
    () => sparql`ASK { <urn:${'x'}> ?p ?o }`,
    () => sparql`ASK {} # ${'x'}`,
    () => sparql`"`,
    () => sparql`${literal('x', 'en } #')}`,
    () => sparql`${variable('x }')}`,
    () => sparql`${undefined}`,
    () => sparql`${{ toString: () => 'DROP ALL' }}`,
    () => sparql`${new Date(NaN)}`,
  ]) {
    t.throws(make, { instanceOf: UsageError }, String(make));
  }
});
