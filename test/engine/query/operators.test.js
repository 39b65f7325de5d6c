import path from 'node:path';
import test from 'ava';
import { construct } from '#operators/construct';
import { contextualize } from '#operators/contextualize';
import { toQuads } from '#operators/to-quads';
import { update } from '#operators/update';
import { fromJson } from '#sources/from-json';
import { MappingError } from '#src/base/errors';
import { run } from '#src/flow/run';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';
import { intoArray } from '#src/storage/sinks/into-array';
import { scratch } from '../../helpers/files.js';
import { comparable, parseTrig, PREFIXES } from './support.js';

const RECORDS = [
  { id: 'a', name: 'Tides', fee: 0 },
  { id: 'b', name: 'Lakes', fee: 900 },
];
const CONTEXT = { '@vocab': 'http://e/', '@base': 'http://e/', id: '@id' };
const options = { prefixes: PREFIXES };

async function flow(...operators) {
  const [items, notices] = [[], []];
  const source = fromJson({ name: 'records.json', content: JSON.stringify(RECORDS) });
  await run(source.pipe(contextualize(CONTEXT), toQuads(), ...operators), intoArray(items), {
    onNotice: (message) => notices.push(message),
  });
  return { items, notices, graphs: items.map(({ quads }) => comparable(quads.map(fromRdfQuad))) };
}

const graphs = (...texts) => texts.map((text) => comparable(parseTrig(text)));

for (const engine of ['auto', 'general']) {
  test(`update changes each record's own graph, one query after another (${engine})`, async (t) => {
    const queries = [
      'INSERT DATA { <list> :kind "journals", "draft" } ; DELETE DATA { <list> :kind "draft" }',
      'DELETE { ?s :fee 0 } INSERT { ?s :free true } WHERE { ?s :fee 0 }',
      'DELETE { ?s :name ?name } INSERT { ?s schema:name ?name } WHERE { ?s :name ?name ; :free true }',
    ];
    const result = await flow(update(queries, { ...options, base: 'http://e/', engine }));
    t.deepEqual(
      result.graphs,
      graphs(
        ':list :kind "journals" . :a :free true ; <https://schema.org/name> "Tides" .',
        ':list :kind "journals" . :b :name "Lakes" ; :fee 900 .',
      ),
    );
    t.deepEqual(
      result.items.map(({ data }) => data),
      RECORDS,
    );
    t.deepEqual(result.notices, []);
  });

  test(`construct replaces the graph with what all its queries make, each statement once (${engine})`, async (t) => {
    const paid = 'CONSTRUCT { ?s a :Paid } { ?s :fee ?fee FILTER (?fee > 0) }';
    const result = await flow(
      construct([paid, paid, 'CONSTRUCT { ?s a :Echo } { ?s a :Paid }'], { ...options, engine }),
    );
    t.deepEqual(result.graphs, graphs('', ':b a :Paid .'));
    t.is(result.items[1].quads.length, 1);
  });
}

test('new blank nodes differ from record to record', async (t) => {
  const { items } = await flow(construct('CONSTRUCT { [] a :Note } { }', options));
  t.is(new Set(items.map(({ quads }) => quads[0].subject.value)).size, 2);
});

test('a folder’s files run in the order of their names, and one that falls back gives one notice', async (t) => {
  const folder = scratch(t, {
    '2-count.ru': 'INSERT { :all :count ?n } WHERE { { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }',
    '1-drop.ru': 'DELETE WHERE { ?s :fee ?fee }',
    'README.md': 'Not a query.',
  });
  const result = await flow(update(folder, options));
  t.deepEqual(result.graphs, graphs(':a :name "Tides" . :all :count 1 .', ':b :name "Lakes" . :all :count 1 .'));
  t.deepEqual(result.notices, [
    `${path.join(folder, '2-count.ru')}: a subquery is not compiled, so this file runs on the slower general engine`,
  ]);
});

test('a syntax error is thrown when the flow is built, with file, line and column', (t) => {
  const file = path.join(scratch(t, { 'fees.ru': 'INSERT DATA {\n  :a :fee }' }), 'fees.ru');
  t.like(
    t.throws(() => update(file, options), { instanceOf: MappingError }),
    { file, line: 2, column: 11 },
  );
  t.throws(() => construct(['CONSTRUCT { } { }', 'CONSTRUCT { ?s } { }']), { message: /^query 2:1:16: / });
});

test('a query of the other kind is told where it belongs', (t) => {
  t.throws(() => update('CONSTRUCT { } { }'), { instanceOf: MappingError, message: /run it with construct\(\)/ });
  t.throws(() => construct('INSERT DATA { }'), { instanceOf: MappingError, message: /run it with update\(\)/ });
});
