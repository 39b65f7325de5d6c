import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { DataFactory } from 'n3';
import { lastValueFrom, take, toArray } from 'rxjs';
import { fromSparql } from '#sources/from-sparql';
import { UsageError } from '#src/base/errors';
import { run } from '#src/flow/run';
import { withIds } from '#src/ingest/harvest/ids';
import { range } from '../helpers/harvest.js';
import { sparqlServer } from '../helpers/sparql-server.js';

const TRICKY = 'x" } DROP ALL # \\ \n$&';
const DATA = `<urn:j:1> <urn:title> "One"@en .
<urn:j:1> <urn:title> "Uno" .
<urn:j:1> <urn:publisher> <urn:p:1> .
<urn:j:1> <urn:next> <urn:j:2> .
<urn:j:2> <urn:title> ${JSON.stringify(TRICKY)} .
<urn:j:2> <urn:publisher> <urn:p:1> .
<urn:p:1> <urn:founded> "1900"^^<http://www.w3.org/2001/XMLSchema#gYear> .
<urn:p:1> <urn:owner> <urn:p:1> .
`;
const TITLES = 'SELECT ?id ?title { ?id <urn:title> ?title } ORDER BY STR(?title)';
const MANY = range(50, (number) => `<urn:j:${number}> <urn:title> "T" .\n`).join('');
const ALL_IDS = 'SELECT ?journal { ?journal <urn:title> [] }';

async function collect(server, options) {
  const [records, notices] = [[], []];
  const sink = { open: () => ({ write: (items) => void records.push(...items), close() {} }) };
  const flow = fromSparql({ endpoint: server.url, rate: 1000, ...options });
  const summary = await run(flow, sink, { onNotice: (notice) => notices.push(notice) });
  return { data: records.map(({ data }) => data), records, notices, summary };
}

test('a SELECT gives one record an id, in the order of the list', async (t) => {
  const server = await sparqlServer(t, { data: DATA });
  const ids = ['urn:j:2', new URL('urn:j:1'), 'urn:j:9', 'urn:j:2'];
  const { data, records, notices, summary } = await collect(server, { ids, query: TITLES, contact: 'a@example.org' });
  t.deepEqual(data, [
    { id: 'urn:j:2', rows: [{ title: TRICKY }] },
    { id: 'urn:j:1', rows: [{ title: { '@value': 'One', '@language': 'en' } }, { title: 'Uno' }] },
  ]);
  t.like(records[1], { file: server.url, position: 2 });
  t.is(summary.read, 2);
  t.deepEqual(notices, ['the endpoint has nothing on 1 id']);
  t.regex(server.requests[0].headers['user-agent'], /a@example\.org/);
});

test('an id is a term, whatever it holds', async (t) => {
  const server = await sparqlServer(t, { data: DATA });
  const { data } = await collect(server, {
    ids: [TRICKY, 'urn:j:1> <urn:j:2'],
    query: 'SELECT * { ?journal <urn:title> ?id }',
  });
  t.deepEqual(data, [{ id: TRICKY, rows: [{ journal: { '@id': 'urn:j:2' } }] }]);
});

test('a CONSTRUCT gives each id what it leads to, whatever its batch', async (t) => {
  const server = await sparqlServer(t, { data: DATA });
  const query = `CONSTRUCT { ?id ?p ?o . ?o ?q ?r . <urn:apart> <urn:p> 1 }
    WHERE { ?id ?p ?o FILTER (!isLiteral(?o)) OPTIONAL { ?id <urn:publisher> ?o . ?o ?q ?r } }`;
  const founded = { '@value': '1900', '@type': 'http://www.w3.org/2001/XMLSchema#gYear' };
  const publisher = [{ '@id': 'urn:p:1', 'urn:founded': [founded], 'urn:owner': [{ '@id': 'urn:p:1' }] }];
  for (const batchSize of [1, 2]) {
    const { data, notices } = await collect(server, { ids: ['urn:j:1', 'urn:j:2'], query, batchSize });
    t.deepEqual(data, [
      { '@id': 'urn:j:1', 'urn:publisher': publisher, 'urn:next': [{ '@id': 'urn:j:2' }] },
      { '@id': 'urn:j:2', 'urn:publisher': publisher },
    ]);
    t.regex(notices[0], /no id leads to/);
  }
});

test('the ids go into every form of query, past braces in comments, strings and templates', async (t) => {
  const { store } = await sparqlServer(t, { data: DATA });
  const queries = [
    '# { VALUES ?id { }\nSELECT ?id ("{" AS ?b) (EXISTS { ?id ?p ?o } AS ?e) WHERE { $id <urn:publisher> ?x }',
    'SELECT * { { SELECT ?id { values ?id {} ?id <urn:publisher> ?x } } { VALUES ?id { } } }',
    'CONSTRUCT { ?id <urn:p> ?x } { ?id <urn:publisher> ?x }',
    'CONSTRUCT WHERE { ?id <urn:publisher> ?x } # end',
  ];
  for (const query of queries) t.is(store.query(withIds(query, [DataFactory.namedNode('urn:j:2')])).length, 1, query);
});

test('a batch is fetched only when the flow has room, and none after it has ended', async (t) => {
  const server = await sparqlServer(t, { data: MANY });
  const flow = fromSparql({ endpoint: server.url, ids: ALL_IDS, query: TITLES, batchSize: 5, rate: 1000 });
  t.is((await lastValueFrom(flow.pipe(take(7), toArray()))).length, 7);
  await sleep(100);
  t.is(server.requests.length, 3);
});

test('a slow sink holds back the requests', async (t) => {
  const intercept = ({ query }, response) => {
    const bindings = [...query.matchAll(/<(urn:j:\d+)>/g)].map(([, value]) => ({ id: { type: 'uri', value } }));
    const headers = { 'content-type': 'application/sparql-results+json' };
    return response.writeHead(200, headers).end(JSON.stringify({ head: { vars: ['id'] }, results: { bindings } }));
  };
  const server = await sparqlServer(t, { intercept });
  const ids = range(10_000, (number) => `urn:j:${number}`);
  let whileHeld;
  const write = async () => void (whileHeld ??= await sleep(1000).then(() => server.requests.length));
  await run(fromSparql({ endpoint: server.url, ids, query: TITLES, batchSize: 1000, rate: 1000 }), {
    open: () => ({ write, close() {} }),
  });
  t.true(whileHeld <= 3);
  t.is(server.requests.length, 10);
});

test("a busy endpoint is asked again, and a batch over the endpoint's limit is halved", async (t) => {
  const intercept = (_, response) => server.requests.length === 1 && response.writeHead(503).end();
  const server = await sparqlServer(t, { data: MANY, rowLimit: 20, announceLimit: true, intercept });
  const ids = range(50, (number) => `urn:j:${number}`);
  t.deepEqual(
    (await collect(server, { ids, query: TITLES })).data.map(({ id }) => id),
    ids,
  );
});

test('a query that cannot work is refused with the reason', async (t) => {
  const server = await sparqlServer(t, { data: DATA });
  const refused = (options, message) =>
    t.throwsAsync(collect(server, { ids: ALL_IDS, ...options }), { instanceOf: UsageError, message });
  await refused({ query: 'ASK { ?id ?p ?o }' }, /SELECT or a CONSTRUCT/);
  await refused({ query: 'SELECT * { ?s ?p "?id" }' }, /must use the variable \?id/);
  await refused({ query: 'SELECT * { SELECT * { ?id ?p ?o } }' }, /VALUES \?id \{ \}/);
  t.is(server.requests.length, 0);
  await refused({ query: 'SELECT ?o { ?id ?p ?o }' }, /must bind \?id/);
  await refused({ query: 'CONSTRUCT WHERE { ?s ?p ?id }', ids: ['text'] }, /needs IRIs/);
});
