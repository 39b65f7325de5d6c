import test from 'ava';
import { EmbeddedStore, TooLargeError } from '#src/sparql/embedded';
import { SparqlQueryError } from '#src/sparql/errors';
import { rowConverter } from '#src/sparql/values';
import { all } from '../helpers/sparql-server.js';

const EMBARGO = '<http://purl.org/spar/fabio/hasEmbargoDuration>';
const pad = (graph, embargo) => ({
  quadCount: 2,
  nquads: Buffer.from(
    `<urn:j> <https://schema.org/name> "A <b> ." <${graph}> .\n` +
      `<urn:j> ${EMBARGO} "${embargo}"^^<http://www.w3.org/2001/XMLSchema#duration> <${graph}> .\n`,
  ),
});
const PADS = [pad('urn:one', 'P0D'), pad('urn:two', 'P12M')];
const store = await EmbeddedStore.load(PADS);
const column = async (query, dataset) =>
  (await all(store.query(query, dataset).rows)).map((row) => rowConverter()(row).x).sort();

test('the default graph is the union, with each triple once', async (t) => {
  t.deepEqual(await column('SELECT ?x { ?j schema:name ?x }'), ['A <b> .']);
  t.deepEqual(await column('SELECT ?x { GRAPH ?x { ?j schema:name ?name } }'), ['urn:one', 'urn:two']);
  t.deepEqual(store.query('ASK { ?j schema:name "none" }'), { type: 'boolean', value: false });
});

test("FROM narrows the dataset, and the protocol's graphs override it", async (t) => {
  const query = 'SELECT ?x FROM <urn:one> { ?j fabio:hasEmbargoDuration ?x }';
  t.deepEqual(await column(query), ['P0D']);
  t.deepEqual(await column(query, { defaultGraphs: ['urn:two'] }), ['P12M']);
  t.deepEqual(await column('SELECT ?x { GRAPH ?x {} }', { namedGraphs: ['urn:two'] }), ['urn:two']);
  t.throws(() => store.query('ASK {}', { defaultGraphs: ['no iri'] }), { instanceOf: SparqlQueryError });
});

test("a graph has the archive's spelling of durations", async (t) => {
  const quads = await all(store.query('CONSTRUCT WHERE { ?j fabio:hasEmbargoDuration ?x }').quads);
  t.deepEqual(quads.map(({ object }) => object.value).sort(), ['P0D', 'P12M']);
});

test("a query's own prefix wins", async (t) => {
  t.deepEqual(await column('PREFIX schema: <urn:> SELECT (schema:a AS ?x) {}'), ['urn:a']);
});

test('a long answer is whole', async (t) => {
  const digits = [...'abcd'].map((name) => `VALUES ?${name} { 0 1 2 3 4 5 6 7 8 9 }`).join(' ');
  t.is(new Set(await column(`SELECT (1000 * ?a + 100 * ?b + 10 * ?c + ?d AS ?x) { ${digits} }`)).size, 10_000);
});

test('updates and SERVICE are refused, but not the words', async (t) => {
  t.throws(() => store.query('# ASK\nDROP ALL'), { instanceOf: SparqlQueryError, message: /updates are refused/ });
  t.throws(() => store.query('ASK { service SILENT <urn:x> {} }'), {
    instanceOf: SparqlQueryError,
    message: /SERVICE is refused/,
  });
  t.deepEqual(await column('SELECT ?x { BIND("SERVICE" AS ?x) OPTIONAL { ?service schema:service ?o } } # SERVICE'), [
    'SERVICE',
  ]);
});

test("a mistake is shown in the user's own lines and columns", (t) => {
  const message = (query) => t.throws(() => store.query(query), { instanceOf: SparqlQueryError }).message;
  t.is(
    message('ASK {\n?j shema:name ?x }'),
    'the query is not valid at line 2, column 4: the prefix "shema:" is not declared. Did you mean "schema"?\n  ?j shema:name ?x }\n     ^',
  );
  t.is(message('ASK { ?j schema:name ?x ) }').split(':')[0], message('ASK { ?j <urn:a:name> ?x) }').split(':')[0]);
  t.regex(message('SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }'), /a variable that is not in GROUP BY/);
  t.regex(message('SELEC * {}'), /must start with SELECT/);
});

test('too many quads are refused, before reading any if the count is known', async (t) => {
  const unread = { [Symbol.iterator]: () => t.fail() };
  await t.throwsAsync(EmbeddedStore.load(unread, { quadCount: 20e6 }), {
    message: /3,000,000 quads, and this would load 20,000,000.*padflow sync/s,
  });
  await t.throwsAsync(EmbeddedStore.load(PADS, { mostQuads: 3 }), { instanceOf: TooLargeError });
  await t.notThrowsAsync(EmbeddedStore.load(PADS, { mostQuads: 4 }));
});
