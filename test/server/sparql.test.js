import test from 'ava';
import { SparqlClient } from 'padflow';
import ParsingClient from 'sparql-http-client/ParsingClient.js';
import { LiveArchive } from '#src/server/live-archive';
import { describeApi } from '#src/server/openapi/description';
import { examplesOf } from '#src/server/openapi/examples';
import { EXAMPLE_QUERIES } from '#src/server/sparql/examples';
import { shareSite } from '../helpers/serve.js';
import { all, sparqlServer } from '../helpers/sparql-server.js';

shareSite(test, '--query-timeout=3');

const NAME = 'SELECT DISTINCT (STR(?n) AS ?name) { ?journal prism:issn "2999-0017" ; schema:name ?n }';
const COUNT = 'SELECT (COUNT(*) AS ?n) { ?pad a pad:PAD }';

const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });
const form = (fields) => post('application/x-www-form-urlencoded', `${new URLSearchParams(fields)}`);
const valuesIn = async (reply) => (await reply.json()).results.bindings.map((row) => Object.values(row)[0].value);

test.serial('a query comes by GET, in a form or as the body, and sees the union of the graphs', async (t) => {
  const { get } = t.context.site;
  for (const reply of [
    await get(`/sparql?${new URLSearchParams({ query: NAME })}`),
    await get('/sparql', form({ query: NAME })),
    await get('/sparql', post('application/sparql-query; charset=utf-8', NAME)),
  ]) {
    t.is(reply.headers.get('content-type'), 'application/sparql-results+json');
    t.deepEqual(await valuesIn(reply), ['Journal of Imaginary Limnology']);
  }
  t.deepEqual(await valuesIn(await get('/sparql', form({ query: COUNT }))), ['57']);
  t.deepEqual(await valuesIn(await get('/job/sparql', form({ query: COUNT }))), ['12']);
});

test.serial("padflow's own client reads every kind of answer", async (t) => {
  const client = new SparqlClient({ endpoint: `${t.context.site.url}sparql` });
  t.deepEqual(await all(client.selectValues(COUNT)), [{ n: 57 }]);
  t.true(await client.ask('ASK { ?s prism:issn "2999-0017" }'));
  t.is((await all(client.construct('CONSTRUCT WHERE { ?pad a pad:PAD }'))).length, 57);
});

test.serial('an independent client reads every kind of answer, however it asks', async (t) => {
  const { query } = new ParsingClient({ endpointUrl: `${t.context.site.url}sparql` });
  for (const operation of ['get', 'postUrlencoded', 'postDirect']) {
    const rows = await query.select(NAME, { operation });
    t.deepEqual(
      rows.map(({ name }) => name.value),
      ['Journal of Imaginary Limnology'],
    );
    t.false(await query.ask('ASK { ?s prism:issn "0000-0000" }', { operation }));
    t.is((await query.construct('CONSTRUCT WHERE { ?pad a pad:PAD }', { operation })).size, 57);
  }
});

test.serial('the answer has the format and the dataset that are asked for', async (t) => {
  const { get, json } = t.context.site;
  const ask = (accept, fields) => get(`/sparql?${new URLSearchParams(fields)}`, { headers: { accept } });
  t.is(await (await ask('text/csv', { query: COUNT })).text(), 'n\r\n57\r\n');
  t.regex(await (await ask('application/sparql-results+xml', { query: 'ASK {}' })).text(), /<boolean>true</);
  t.is((await ask('text/turtle', { query: COUNT })).status, 406);
  const [{ id }] = (await json('/pads')).items;
  t.deepEqual(await valuesIn(await ask('*/*', { query: COUNT, 'default-graph-uri': `${id}/docinfo` })), ['1']);
});

test.serial('updates and SERVICE are refused, and a faulty query is told where', async (t) => {
  const { get } = t.context.site;
  const reached = [];
  const { url } = await sparqlServer(t, { intercept: (request) => void reached.push(request) });
  for (const [options, status, reason] of [
    [form({ update: 'DROP ALL' }), 403, /read-only/],
    [post('application/sparql-update', 'DROP ALL'), 403, /read-only/],
    [form({ query: '# SELECT\nDELETE WHERE { ?s ?p ?o }' }), 403, /update/i],
    [form({ query: `LOAD <${url}>` }), 403, /update/i],
    [form({ query: `SELECT * { service <${url}> { ?s ?p ?o } }` }), 403, /SERVICE/],
    [form({ query: 'SELECT * {\n ?s ?p }' }), 400, /line 2/],
    [form({}), 400, /one query/],
    [post('text/plain', NAME), 415, /application\/sparql-query/],
  ]) {
    const reply = await get('/sparql', options);
    t.is(reply.status, status, options.body);
    t.regex(await reply.text(), reason);
  }
  t.deepEqual(reached, []);
  t.deepEqual(await valuesIn(await get('/sparql', form({ query: COUNT }))), ['57']);
});

test.serial('a slow query holds up no other route, and ends at the time limit', async (t) => {
  const { get, json } = t.context.site;
  let hasEnded = false;
  const query = 'SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }';
  const slow = get('/sparql', form({ query })).finally(() => (hasEnded = true));
  let answered = 0;
  for (; !hasEnded; answered++) await json('/api/journals?q=limnology');
  t.true(answered > 10);
  t.is((await slow).status, 503);
  t.regex(await (await slow).text(), /time limit of 3 s/);
  t.deepEqual(await valuesIn(await get('/sparql', form({ query: COUNT }))), ['57']);
});

test.serial('each example of the form finds something', async (t) => {
  for (const { tableName, query } of EXAMPLE_QUERIES) {
    const reply = await t.context.site.get(tableName === 'pads' ? '/sparql' : '/job/sparql', form({ query }));
    t.not((await valuesIn(reply)).length, 0, query);
  }
});

test.serial('the example of each route is a call that succeeds, with the start of its answer', async (t) => {
  const { get, data } = t.context.site;
  const live = new LiveArchive({ folder: `${data}/demo`, isDemo: true }, () => undefined, t.log);
  const examples = await examplesOf(describeApi(), live, get).finally(() => live.close());
  const page = await (await get('/api')).text();
  t.is(page.match(/class="example call"/g).length, examples.size);
  const squeezed = (text) => text.replace(/\s/g, '');
  for (const { target, body, answer } of examples.values()) {
    const reply = await get(target, body && post(body.type, body.text));
    const whole = squeezed(await reply.text());
    t.is(reply.status, 200, target);
    t.true(target.includes('.xlsx') || whole.startsWith(squeezed(answer.split('…')[0])), target);
  }
});

test.serial('a download takes a table, columns and a format, and is closed to other sites', async (t) => {
  const { get } = t.context.site;
  const reply = await get('/journals.jsonl?q=2999-0017&table=identifiers&columns=value,is_linking', {
    headers: { origin: 'https://library.example' },
  });
  t.is(reply.headers.get('content-disposition'), 'attachment; filename="identifiers.jsonl"');
  t.is(reply.headers.get('access-control-allow-origin'), null);
  t.regex(await reply.text(), /^{"value":"2999-0017","is_linking":true}$/m);
  for (const wrong of ['table=price', 'columns=nmae']) t.is((await get(`/journals.xlsx?${wrong}`)).status, 400);
});
