import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { UsageError } from '#src/base/errors';
import { SparqlClient } from '#src/sparql/client';
import { all, sparqlServer } from '../helpers/sparql-server.js';

const TITLE = '学報 "Ça\\va"\n😀 & <b>+';
const DATA = `<urn:a> <urn:name> ${JSON.stringify(TITLE)} <urn:one> .
<urn:b> <urn:name> "Beta"@en <urn:two> .
<urn:b> <urn:price> "1200"^^<http://www.w3.org/2001/XMLSchema#integer> <urn:two> .
`;
const NAMES = 'SELECT * { ?journal <urn:name> ?name OPTIONAL { ?journal <urn:price> ?apc } } ORDER BY ?journal';
const ROWS = [
  { journal: 'urn:a', name: TITLE },
  { journal: 'urn:b', name: 'Beta', apc: 1200 },
];

async function connect(t, options, serverOptions) {
  const server = await sparqlServer(t, { data: DATA, union: true, ...serverOptions });
  return { server, client: new SparqlClient({ endpoint: server.url, ...options }) };
}

for (const [method, verb, type] of [
  ['get', 'GET', undefined],
  ['form', 'POST', 'application/x-www-form-urlencoded'],
  ['direct', 'POST', 'application/sparql-query'],
]) {
  test(`${method}: the query, graphs, parameters and headers arrive`, async (t) => {
    const { server } = await connect(t);
    const defaults = { method, headers: { 'X-Team': 'a', 'X-Run': '1' }, parameters: { infer: 'false' } };
    const client = new SparqlClient({ endpoint: `${server.url}?tenant=x`, ...defaults });
    const query = `SELECT ?s ?g { ?s ?p ${JSON.stringify(TITLE)} GRAPH ?g {} }`;
    const options = { defaultGraphs: ['urn:one'], namedGraphs: ['urn:two'], headers: { 'x-run': '2' } };
    t.deepEqual(await all(client.selectValues(query, options)), [{ s: 'urn:a', g: 'urn:two' }]);
    t.like(server.requests[0], { method: verb, type, query, headers: { 'x-team': 'a', 'x-run': '2' } });
    t.like(Object.fromEntries(server.requests[0].parameters), { tenant: 'x', infer: 'false' });
  });
}

test('a query goes by GET until it is long', async (t) => {
  const { server, client } = await connect(t);
  await client.ask('ASK {}');
  await client.ask(`ASK {} # ${'é'.repeat(500)}`);
  t.deepEqual(
    server.requests.map(({ method }) => method),
    ['GET', 'POST'],
  );
});

for (const format of ['json', 'xml']) {
  test(`rows and booleans from ${format}`, async (t) => {
    const { client } = await connect(t, { headers: { Accept: `application/sparql-results+${format}` } });
    t.deepEqual(await all(client.selectValues(NAMES)), ROWS);
    const [, beta] = await all(client.select(NAMES));
    t.like(beta, { journal: { termType: 'NamedNode' }, name: { termType: 'Literal', language: 'en' } });
    t.deepEqual(await all(client.select('SELECT * {}')), [{}]);
    t.deepEqual(await all(client.select('SELECT * { ?s <urn:none> ?o }')), []);
    t.true(await client.ask('ASK { ?s ?p 1200 }'));
    t.false(await client.ask('ASK { ?s ?p 1 }'));
  });
}

test('query() tells the form from the text, and sends updates to their own URL', async (t) => {
  const { server } = await connect(t);
  const client = new SparqlClient({
    endpoint: server.url,
    updateEndpoint: `${server.origin}/update`,
    prefixes: { u: 'urn:' },
  });
  const prologue = '# SELECT or INSERT?\nPREFIX select: <urn:delete#>\n';

  const { variables, rows } = await client.query(prologue + NAMES);
  t.deepEqual(variables, ['journal', 'name', 'apc']);
  t.is((await all(rows)).length, 2);
  t.deepEqual(await client.query(`${prologue}insert data { GRAPH u:g { u:c u:name "é" } }`), { type: 'done' });
  t.like(server.requests.at(-1), { method: 'POST', type: 'application/sparql-update', url: { pathname: '/update' } });
  t.deepEqual(await client.query(`${prologue}ask { u:c u:name "é" }`), { type: 'boolean', value: true });
  const [quad] = await all((await client.query(`${prologue}DESCRIBE u:a`)).quads);
  t.is(quad.object.value, TITLE);
  t.is((await all(client.construct('CONSTRUCT WHERE { ?s u:name ?o }'))).length, 3);
  t.deepEqual(await all(client.construct('CONSTRUCT WHERE { ?s u:none ?o }')), []);
});

test('an update names its graphs with the using- parameters, also as a form', async (t) => {
  const { server, client } = await connect(t, { method: 'form', defaultGraphs: ['urn:one'], namedGraphs: ['urn:two'] });
  await client.update('CLEAR ALL');
  t.deepEqual(Object.fromEntries(new URLSearchParams(server.requests[0].body)), {
    update: 'CLEAR ALL',
    'using-graph-uri': 'urn:one',
    'using-named-graph-uri': 'urn:two',
  });
});

test('a method refuses text of another form before anything is sent', async (t) => {
  const { server, client } = await connect(t);
  await t.throwsAsync(all(client.select('DROP ALL')), { instanceOf: UsageError, message: /use update\(\)/ });
  await t.throwsAsync(client.update('ASK {}'), { instanceOf: UsageError });
  t.is(server.requests.length, 0);
});

test('raw() gives the bytes in the format asked for', async (t) => {
  const { client } = await connect(t);
  const { contentType, body } = await client.raw('SELECT ?o { ?s <urn:price> ?o }', { accept: 'text/csv' });
  t.deepEqual([contentType, await text(body)], ['text/csv', 'o\r\n1200\r\n']);
});

test('variables that follow the rows are found', async (t) => {
  const body = '{"results":{"bindings":[{"a":{"type":"uri","value":"urn:a"}}]},"head":{"vars":["a","b"]}}';
  const { client } = await connect(t, {}, { intercept: (_, response) => response.end(body) });
  const { variables, rows } = await client.query('SELECT ?a ?b {}');
  t.deepEqual([variables, (await all(rows)).length], [['a', 'b'], 1]);
});

test('a slow reader holds the server back, and leaving the loop hangs up', async (t) => {
  const block = `{"a":{"type":"literal","value":"${'x'.repeat(1000)}"}},`.repeat(64);
  let sent = 0;
  let closed;
  const intercept = (_, response) => {
    closed = once(response, 'close');
    response.write('{"head":{"vars":["a"]},"results":{"bindings":[');
    const pour = () => {
      do sent += block.length;
      while (response.write(block));
    };
    response.on('drain', pour);
    pour();
    return true;
  };
  const { client } = await connect(t, {}, { intercept });
  const rows = client.select('SELECT ?a {}');
  await rows.next();
  // The reply has no end, so without backpressure this count would never settle.
  for (let before; before !== sent && sent < 1e8; await sleep(150)) before = sent;
  t.true(sent < 1e8);
  await rows.return();
  await closed;
});

test('a signal ends a request with its own reason', async (t) => {
  const controller = new AbortController();
  const reason = new Error('enough');
  const { client } = await connect(t, {}, { intercept: () => (controller.abort(reason), true) });
  await t.throwsAsync(client.ask('ASK {}', { signal: controller.signal }), { is: reason });
});

test("Virtuoso's table in answer to an ASK is a boolean", async (t) => {
  const intercept = ({ query }, response) => {
    const bindings = query.includes('urn:absent') ? [] : [{ __ASK_RETVAL: { type: 'literal', value: '1' } }];
    return response.end(JSON.stringify({ head: { vars: ['__ASK_RETVAL'] }, results: { bindings } }));
  };
  const client = new SparqlClient({ endpoint: (await sparqlServer(t, { intercept })).url });
  t.true(await client.ask('ASK {}'));
  t.deepEqual(await client.query('ASK { <urn:absent> ?p ?o }'), { type: 'boolean', value: false });
});

test('converters make values of further datatypes, and those of a call win over those of the client', async (t) => {
  const converters = { 'urn:list': (text) => text.split(','), 'xsd:integer': BigInt, 'my:unit': () => 'client' };
  const { client } = await connect(t, { converters, prefixes: { my: 'https://example.org/' } });
  const query = `SELECT * { VALUES (?list ?whole ?unit ?flag ?other ?iri) {
    ("a,b"^^<urn:list> 7 "3 m"^^my:unit true "x"^^<urn:other> <urn:list>) } }`;
  const row = { list: ['a', 'b'], whole: 7n, unit: 'client', flag: true, other: 'x', iri: 'urn:list' };
  t.deepEqual(await all(client.selectValues(query)), [row]);

  const own = { 'https://example.org/unit': (text, { datatype }) => [text, datatype.value], 'xsd:boolean': () => null };
  t.deepEqual(await all(client.selectValues(query, { converters: own })), [
    { ...row, unit: ['3 m', 'https://example.org/unit'], flag: null },
  ]);
  await t.throwsAsync(
    all(client.selectValues(query, { converters: { 'urn:other': JSON.parse, 'xsd:integer': String } })),
    {
      instanceOf: SyntaxError,
    },
  );
});
