// One server whose /job/sparql is passed on to a store, and whose /sparql runs on the archive.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import { originsIn } from '#src/server/cross-origin';
import { LiveArchive } from '#src/server/live-archive';
import { QueryRunner } from '#src/server/sparql/runner';
import { padflow, startServe } from '../helpers/cli.js';
import { sparqlServer } from '../helpers/sparql-server.js';

const DATA = '<urn:x:journal> <https://schema.org/name> "Only in the store" <urn:x:graph> .\n';
const NAMES = 'SELECT ?name { GRAPH ?g { <urn:x:journal> schema:name ?name } }';
const FRIEND = 'https://library.example';
const data = fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-'));
const teardowns = [];
let site, store, misbehave;

test.before(async () => {
  await padflow(['flow', '--source=all', `--data=${data}`]);
  const intercept = (request, response) => misbehave?.(response);
  store = await sparqlServer({ teardown: (close) => teardowns.push(close) }, { data: DATA, intercept });
  const origins = [`--allow-origin=${FRIEND}/`, '--allow-origin=https://other.example'];
  site = await startServe(data, `--unified-endpoint=${store.url}`, '--query-memory=60', ...origins);
});
test.beforeEach(() => (misbehave = undefined));
test.after.always(async () => {
  await site?.stop();
  for (const close of teardowns) close();
  fs.rmSync(data, { recursive: true, force: true });
});

const ask = (query, target = '/job/sparql') =>
  site.get(`${target}?format=csv`, { method: 'POST', body: new URLSearchParams({ query }) });

async function refused(t, reply, status, reason) {
  t.is((await reply).status, status, String(reason));
  t.regex(await (await reply).text(), reason);
}

test.serial("a query is passed on with the model's prefixes, and answered in our formats", async (t) => {
  t.is(await (await ask(NAMES)).text(), 'name\r\nOnly in the store\r\n');
  t.is(await (await ask(NAMES, '/sparql')).text(), 'name\r\n');
  const cast = 'SELECT (xsd:integer("7") AS ?n) ("\\u00e9" AS ?e) {}';
  t.is(await (await ask(cast)).text(), 'n,e\r\n7,é\r\n');
});

test.serial('nothing reaches the store but a standard query that only reads it', async (t) => {
  const before = store.requests.length;
  for (const [query, status, reason] of [
    ['DROP ALL', 403, /update/],
    ['ASK {} ; DROP ALL', 400, /line 1/],
    ['SELECT * {\n ?s ?p }', 400, /line 2/],
    ['# nothing', 403, /only SELECT/],
    ['DEFINE sql:log-enable 3 ASK {}', 400, /DEFINE/],
    [`PREFIX s: <${store.url}> ASK { SERVICEs: { ?s ?p ?o } }`, 400, /faulty/],
    [`ASK { FILTER EXISTS { SERVICE <${store.url}> { ?s ?p ?o } } }`, 403, /SERVICE/],
    ['ASK { FILTER ("\\u0022" = "") }', 403, /write the character itself/],
    ['SELECT (<urn:x:function>(1) AS ?x) {}', 403, /urn:x:function/],
  ]) {
    await refused(t, ask(query), status, reason);
  }
  t.is(store.requests.length, before);
});

test.serial("a store's failure is a 502 that keeps its address to the log, and never half an answer", async (t) => {
  const head = '{"head":{"vars":["name"]},"results":{"bindings":[';
  const json = { 'content-type': 'application/sparql-results+json' };
  misbehave = (response) => response.writeHead(200, json).end(`${head}{"name":{"type":"literal","value":"x"}},`);
  await refused(t, ask(NAMES), 502, /^the triplestore did not answer. The server's log says why\n$/);
  misbehave = (response) => response.writeHead(200, { ...json, 'x-sparql-maxrows': 10 }).end(`${head}]}}`);
  await refused(t, ask(NAMES), 502, /at most 10 rows/);
  t.regex(site.output.stderr, new RegExp(`warning.*${store.url}`, 'i'));
});

test.serial('a forgotten join ends at the memory limit, and the next query is answered', async (t) => {
  await refused(t, ask('SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }', '/sparql'), 503, /memory limit of 60 MB/);
  t.is((await ask('ASK {}', '/sparql')).status, 200);
});

test.serial('the limits hold for a store, and a fallback answers only for too large an archive', async (t) => {
  const live = new LiveArchive({ folder: path.join(data, 'demo'), isDemo: true }, () => undefined, t.log);
  const mostQuads = live.archive.pads.total().quads;
  const mirrors = { pads: { client: { endpoint: store.url }, isFallback: true } };
  const runnerWith = (limits) => new QueryRunner(live, { limits: { megabytes: 1, ...limits }, mirrors }, t.log);
  t.is(runnerWith({ mostQuads }).mirrorOf('pads'), undefined);

  const runner = runnerWith({ mostQuads: mostQuads - 1, seconds: 60 });
  const { signal } = new AbortController();
  const run = (query) => runner.run({ tableName: 'pads', query, dataset: {}, formatFor: () => 'csv', signal });
  try {
    t.regex(Buffer.from((await run(NAMES)).bytes).toString(), /Only in the store/);
    runner.limits.megabytes = 0.001;
    await t.throwsAsync(run(`SELECT ("${'x'.repeat(1000)}" AS ?x) {}`), { message: /memory limit/ });
    runner.limits.seconds = 0.2;
    misbehave = () => true;
    await t.throwsAsync(run(NAMES), { message: /time limit of 0.2 s/ });
  } finally {
    await runner.close();
    await live.close();
  }
});

test.serial('the allowed sites may read the REST and SPARQL routes, refusals too, and no others may', async (t) => {
  const allowed = async (target, origin, init) => {
    const reply = await site.get(target, { ...init, headers: { origin, ...init?.headers } });
    await reply.arrayBuffer();
    return reply.headers.get('access-control-allow-origin');
  };
  for (const target of ['/api/journals', '/api/journals?x=1', '/journals.csv', '/job/pads', '/sparql']) {
    t.is(await allowed(target, FRIEND), FRIEND, target);
    t.is(await allowed(target, 'https://stranger.example'), null, target);
  }
  t.is(await allowed('/overview', FRIEND), null);
  const headers = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'content-type' };
  t.is(await allowed('/sparql', FRIEND, { method: 'OPTIONS', headers }), FRIEND);
  t.regex((await site.get('/pads')).headers.get('vary'), /Accept.*Origin/);

  t.deepEqual(originsIn('HTTPS://A.example:443, *'), ['https://a.example', '*']);
  for (const wrong of ['a.example', 'https://a.example/page', 'https://*.a.example', 'null'])
    t.throws(() => originsIn(wrong), { message: /--allow-origin takes/ });
});
