import test from 'ava';
import { DataFactory } from 'n3';
import * as graph from '#src/pad/graph/index';
import { build } from '../../helpers/pads.js';

const EX = 'https://example.org/';
const parse = (text) =>
  graph.parse(`PREFIX : <${EX}> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n${text}`);
const names = (terms) => terms.map(({ value }) => value.replace(EX, ''));

test('every format is written, and read back with its format guessed', async (t) => {
  const data = await parse(':a :p "x\\n\\"é😀"@de, 1.50 ; :q [ a :T, "odd" ] ; :p :b . :g { :a :p "in g" }');
  for (const format of ['trig', 'nquads', 'jsonld', undefined]) {
    t.true(graph.isomorphic(await graph.parse(await graph.serialize(data, { format })), data), format);
  }
  for (const format of ['turtle', 'ntriples']) {
    t.true(
      graph.isomorphic(await graph.parse(await graph.serialize(data, { format })), graph.unionGraph(data)),
      format,
    );
  }
});

test('RDF/XML is read, and relative IRIs count from the base', async (t) => {
  const xml = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="${EX}">
    <rdf:Description rdf:about="a"><e:p>x</e:p></rdf:Description></rdf:RDF>`;
  const expected = await parse(':a :p "x" .');
  for (const text of [xml, '<a> <p> "x" .', `{"@id": "a", "${EX}p": "x"}`])
    t.true(graph.isomorphic(await graph.parse(text, { base: EX }), expected));
});

test('a text that is not RDF is refused with its name and line', async (t) => {
  await t.throwsAsync(graph.parse('\n<a> <b> .', { file: 'bad.ttl' }), { name: 'InputError', message: /^bad\.ttl:2:/ });
  await t.throwsAsync(graph.parse('<rdf:RDF xmlns:rdf="urn:x:"><', { file: 'bad.rdf' }), { name: 'InputError' });
});

test('the blank nodes of two texts never meet', async (t) => {
  const text = `{"${EX}p": "x"}`;
  t.is(graph.union(await graph.parse(text), await graph.parse(text)).size, 2);
});

test('named graphs and set operations', async (t) => {
  const data = await parse(':g { :a :p 1, 2 } :h { :a :p 2, 3 } :a :p 4 .');
  const [g, h] = ['g', 'h'].map((name) => graph.namedGraph(data, EX + name));
  const numbers = (quads) =>
    names(graph.values(quads, `${EX}a`, `${EX}p`))
      .sort()
      .join('');
  t.deepEqual(names(graph.graphNames(data)), ['g', 'h']);
  t.deepEqual([graph.union(g, h), graph.difference(g, h), graph.intersection(g, h)].map(numbers), ['123', '1', '2']);
  t.is(graph.unionGraph(data).size, 4);
  t.is(graph.match(data, { graph: `${EX}h`, predicate: `${EX}p` }).length, 2);
});

test('single values, lists and walks', async (t) => {
  const data = await parse(':a :list (1 2 1) ; :next :b . :b :next :c, :a . :loop rdf:first 1 ; rdf:rest :loop .');
  t.deepEqual(names(graph.list(data, graph.value(data, `${EX}a`, `${EX}list`))), ['1', '2', '1']);
  t.is(graph.value(data, `${EX}c`, 'rdf:first'), undefined);
  t.throws(() => graph.value(data, `${EX}b`, `${EX}next`), { message: /has 2 values/ });
  t.throws(() => graph.list(data, `${EX}loop`), { message: /loops/ });
  t.throws(() => graph.list(data, `${EX}a`), { message: /breaks off/ });
  t.deepEqual(names(graph.transitive(data, `${EX}a`, `${EX}next`)), ['a', 'b', 'c']);
  t.deepEqual(names(graph.transitive(data, `${EX}c`, `${EX}next`, { inverse: true })), ['c', 'b', 'a']);
});

test('a description follows blank nodes and reifications, and stops at IRIs', async (t) => {
  const inside =
    ':a :p _:x, :b . _:x :p _:y . _:y :p _:x . :r rdf:subject :a ; rdf:predicate :p ; rdf:object :b ; :by :me .';
  const data = await parse(`${inside} :b :p 1 . :s rdf:subject :a ; rdf:predicate :p ; rdf:object :other .`);
  t.true(graph.isomorphic(graph.describe(data, `${EX}a`), await parse(inside)));
});

test('blank nodes become IRIs and come back', async (t) => {
  const data = await parse('_:g { :a :p [ :q [] ] }');
  const named = graph.skolemize(data, `${EX}id/`);
  t.false((await graph.serialize(named, { format: 'nquads' })).includes('_:'));
  t.false(graph.isomorphic(named, data));
  t.true(graph.isomorphic(graph.deskolemize(named, `${EX}id/`), data));
});

test('queries and updates run in memory, and leave their input as it is', async (t) => {
  const data = await parse('[] :name "A" ; :price 10 . :b :name "B" .');
  const options = { prefixes: { '': EX } };
  const rows = graph.select(data, 'SELECT * { ?j :name ?name OPTIONAL { ?j :price ?price } } ORDER BY ?name', options);
  t.deepEqual(
    rows.map((row) => Object.keys(row).length),
    [3, 2],
  );
  t.true(graph.value(data, rows[0].j, `${EX}name`).equals(DataFactory.literal('A')));
  t.true(graph.ask(data, 'ASK { ?j :price 10 }', options));
  t.is(graph.construct(data, 'CONSTRUCT { ?j schema:name ?name } { ?j :name ?name }', options).size, 2);
  t.is(graph.update(data, 'DELETE WHERE { ?j :name ?name }', options).size, 1);
  t.is(data.size, 3);
  t.throws(() => graph.select(data, 'ASK {}'), { message: /not a SELECT/ });
});

test('PADs are read back from N-Quads and TriG', async (t) => {
  const pads = [1, 2].map(
    (id) => build('sub:platform prism:issn "2050-084X" ; scpo:hasPolicy [ a scpo:EvaluationPolicy ] .', { id }).pad,
  );
  const data = graph.union(...pads.map(graph.padDataset), await parse(':other { :a :p 1 }'));
  for (const format of ['nquads', 'trig']) {
    const sources = [{ name: 'test', creator: 'https://claims.example.org/' }];
    t.deepEqual(graph.padsOf(await graph.parse(await graph.serialize(data, { format })), sources), pads);
  }
});
