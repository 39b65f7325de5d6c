import { Readable } from 'node:stream';
import test from 'ava';
import { fromRdf } from '#sources/from-rdf';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';
import { streamJsonLd } from '#src/ingest/input/json-ld';
import { parse } from '#src/pad/graph/text';
import { comparable } from '../../engine/query/support.js';
import { SAVED_AS } from '../../helpers/containers.js';
import { file, inPieces, outcomeOf } from '../../helpers/reading.js';

const TURTLE = `# Two journals
@prefix : <https://example.org/> .
:a :title "Études – l’eau"@fr ; :publisher [ :name "P" ; :in [ :code "NL" ] ] .
:b :policy [ :open true ] ; :issns ("1" "2") .
[] :title "Nameless" ; :by [ :name "Q" ] .
`;

const sizesOf = ({ records }) => records.map(({ data, quads }) => [data.id.replace(/^_:.*/, '_:'), quads.length]);

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`Turtle saved with ${form} gives a record for each subject, with its blank nodes`, async (t) => {
    const outcome = await outcomeOf(fromRdf(inPieces(save(TURTLE), 5)));
    t.deepEqual(sizesOf(outcome), [
      ['https://example.org/a', 5],
      ['https://example.org/b', 7],
      ['_:', 3],
    ]);
    t.is(outcome.records[0].quads[0].object.value, 'Études – l’eau');
    t.is(outcome.summary.read, 3);
  });
}

test('N-Triples may describe a blank node after its referrer, and cycles are kept', async (t) => {
  const text = '<urn:a> <urn:p> _:x .\n_:x <urn:p> "1" .\n_:y <urn:p> _:z .\n_:z <urn:p> _:y .\n';
  t.deepEqual(sizesOf(await outcomeOf(fromRdf(file(text)))), [
    ['urn:a', 2],
    ['_:', 2],
  ]);
});

test('N-Quads and TriG can be read by graph', async (t) => {
  const nquads = '<urn:a> <urn:p> "1" <urn:g> .\n<urn:b> <urn:p> "2" <urn:g> .\n<urn:a> <urn:p> "3" .\n';
  const trig = '<urn:g> { <urn:a> <urn:p> "1" . <urn:b> <urn:p> "2" } { <urn:a> <urn:p> "3" }';
  for (const text of [nquads, trig]) {
    t.deepEqual(sizesOf(await outcomeOf(fromRdf(file(text), { by: 'graph' }))), [
      ['urn:g', 2],
      ['', 1],
    ]);
  }
});

test('JSON-LD and RDF/XML give a record for each subject, with its blank nodes', async (t) => {
  const jsonLd = JSON.stringify({
    '@context': { '@vocab': 'urn:' },
    '@graph': [
      { '@id': 'urn:a', p: { q: 'x' } },
      { '@id': 'urn:b', p: 'y' },
    ],
  });
  const xml = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:u="urn:">
    <rdf:Description rdf:about="urn:a"><u:p rdf:parseType="Resource"><u:q>x</u:q></u:p></rdf:Description>
    <rdf:Description rdf:about="urn:b"><u:p>y</u:p></rdf:Description>
  </rdf:RDF>`;
  for (const text of [jsonLd, xml]) {
    t.deepEqual(sizesOf(await outcomeOf(fromRdf(file(text)))), [
      ['urn:a', 2],
      ['urn:b', 1],
    ]);
    t.regex((await outcomeOf(fromRdf(file(text.slice(0, -12))))).error.message, /^input/);
  }
});

test('relative IRIs are resolved against the base', async (t) => {
  const { data } = await outcomeOf(fromRdf(file('<a> <p> 1 .'), { baseIri: 'https://example.org/' }));
  t.deepEqual(data, [{ id: 'https://example.org/a' }]);
});

test('RDF that breaks off keeps the whole descriptions before the cut, and names the line', async (t) => {
  const outcome = await outcomeOf(fromRdf(file(TURTLE.slice(0, TURTLE.indexOf('"2"')))));
  t.deepEqual(sizesOf(outcome), [['https://example.org/a', 5]]);
  t.regex(outcome.error.message, /^input:4: not valid RDF, or cut off/);
});

test('what is not RDF is named, and prefixes alone are a success with a notice', async (t) => {
  for (const text of ['a,b\n1,2\n', '{"a":1}', '<?xml version="1.0"?><rdf:RDF/>']) {
    t.regex((await outcomeOf(fromRdf(file(text)))).error.message, /expected RDF \(Turtle/);
  }
  t.like(await outcomeOf(fromRdf(file('@prefix : <urn:> .'))), {
    error: undefined,
    notices: ['input holds no records'],
  });
});

const NODES = Array.from({ length: 300 }, (_, n) => ({
  title: `Études ${n} ${'long '.repeat(60)}`,
  publisher: { name: `Press ${n}`, in: { '@id': '_:shared' } },
  '@id': `journal/${n}`,
}));
const CONTEXT = { '@vocab': 'urn:', graph: '@graph', id: '@id' };
const BASE = 'https://example.org/';

const streamed = async (text) =>
  (await Readable.from(streamJsonLd(Readable.from([Buffer.from(text)]), 'input', BASE)).toArray()).flat();

for (const [layout, document] of Object.entries({
  'a graph': { '@context': CONTEXT, '@graph': NODES },
  'its context and name last': { '@graph': NODES, '@id': 'urn:graph', by: 'me', '@context': CONTEXT },
  'aliased keywords': { '@context': CONTEXT, id: 'urn:graph', graph: NODES.slice(0, 3) },
  'a nameless graph with properties': { '@context': CONTEXT, by: 'me', '@graph': NODES.slice(0, 3) },
  'a list of nodes': NODES.slice(0, 3).map((node) => ({ ...node, '@context': CONTEXT })),
})) {
  test(`JSON-LD with ${layout} gives the same quads in batches as it does whole`, async (t) => {
    const text = JSON.stringify(document);
    const lines = (quads) => comparable([...quads].map(fromRdfQuad));
    t.deepEqual(lines(await streamed(text)), lines(await parse(text, { base: BASE })));
  });
}

test('JSON-LD in batches fails if it is cut off, or names a remote context', async (t) => {
  await t.throwsAsync(streamed('{"@graph":[{"@id":"urn:a"}'), { message: /^input.*stops in the middle/ });
  await t.throwsAsync(streamed('[{"urn:p":NaN}]'), { message: /^input.*not valid JSON, at or after node 1/ });
  const remote = { '@context': 'http://127.0.0.1:1/context', '@graph': NODES.slice(0, 1) };
  await t.throwsAsync(streamed(JSON.stringify(remote)), { message: /^input.*is not loaded/ });
});

test('JSON-LD past 32 MB gives a record for each subject', async (t) => {
  const nodes = NODES.slice(0, 35).map((node) => JSON.stringify(node));
  const text = `{"@context":${JSON.stringify(CONTEXT)},"@graph":[${nodes.join(`,${' '.repeat(2 ** 20)}`)}]}`;
  t.deepEqual(
    sizesOf(await outcomeOf(fromRdf(file(text), { baseIri: BASE }))),
    nodes.map((_, n) => [`${BASE}journal/${n}`, 4]),
  );
});
