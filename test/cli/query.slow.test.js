import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import test from 'ava';
import { withArchive } from '#src/storage/archive/archive';
import { finishedQuery } from '#src/cli/query/prompt';
import { padText } from '#src/pad/pad';
import { PREFIXES } from '#src/base/rdf/vocabulary';
import { SparqlClient } from '#src/sparql/client';
import { EmbeddedStore, MOST_QUADS } from '#src/sparql/embedded';
import { ANSWER_FORMATS, writeAnswer } from '#src/sparql/formats/write';
import { rowConverter } from '#src/sparql/values';
import { padflow } from '../helpers/cli.js';
import { ROOT, scratch } from '../helpers/files.js';
import { all, sparqlServer } from '../helpers/sparql-server.js';

const MANUAL = fs.readFileSync(path.join(ROOT, 'docs/query.md'), 'utf8');
const examples = (language) =>
  [...MANUAL.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-'));
const query = (args, options) => padflow(['query', ...args], { cwd, ...options });
const NAME =
  'SELECT DISTINCT (STR(?n) AS ?name) { ?j dcterms:identifier "2999-0092" ; schema:name ?n FILTER (?n = "架空天文学研究") }';
let nquads, sources, unified;

test.before(async () => {
  await padflow(['flow', '--source=all'], { cwd });
  await withArchive(path.join(cwd, 'data/demo'), {}, async (archive) => {
    nquads = [...archive.pads.all()].map(padText).join('');
    sources = await EmbeddedStore.load(archive.pads.all());
    unified = await EmbeddedStore.load(archive.unified.all());
  });
});
test.after.always(() => fs.rmSync(cwd, { recursive: true, force: true }));

test('the query comes from an argument, a file or standard input', async (t) => {
  const file = path.join(scratch(t, { 'q.rq': Buffer.from(`\ufeff${NAME}\r\n`, 'utf16le') }), 'q.rq');
  const runs = await Promise.all([
    query([NAME]),
    query([`--file=${file}`, '--format=csv']),
    query(['--json', '--unified'], { input: NAME }),
  ]);
  t.like(runs[0], { status: 0, stdout: 'name\n──────────────\n架空天文学研究\n' });
  t.regex(runs[0].stderr, /using the demo.*\n1 row in/);
  t.like(runs[1], { status: 0, stdout: 'name\r\n架空天文学研究\r\n' });
  t.deepEqual(runs[2].summary.results.bindings, [{ name: { type: 'literal', value: '架空天文学研究' } }]);
});

test('a wrong call and a wrong query are told apart, and print no data', async (t) => {
  for (const [args, status, message] of [
    [[], 2, /there is no query/],
    [['--format=turtle', 'ASK {}'], 2, /turtle is a format for CONSTRUCT/],
    [['DROP ALL'], 1, /updates are refused/],
  ]) {
    const result = await query(args);
    t.like(result, { status, stdout: '' });
    t.regex(result.stderr, message);
  }
});

test('an archive past the limit is refused without being read', async (t) => {
  const data = scratch(t);
  const pad = {
    id: 'urn:pad/1',
    source: 'doaj',
    hash: '',
    identifiers: [],
    quadCount: MOST_QUADS + 1,
    nquads: Buffer.from('?'),
  };
  await withArchive(path.join(data, 'archive'), { write: true }, (archive) =>
    archive.transaction(() => archive.pads.put(pad)),
  );
  const { status, stderr } = await query([`--data=${data}`, 'ASK {}']);
  t.is(status, 1);
  t.regex(stderr, /too large to query in memory.*padflow sync/s);
});

test("a store gets queries and updates at its own URLs, with the environment's credentials", async (t) => {
  const server = await sparqlServer(t);
  const ask = (text) =>
    query([`--endpoint=${server.origin}/db`, '--store=fuseki', '--format=csv', text], {
      env: { PADFLOW_STORE_TOKEN: 'abcdef' },
    });
  t.like(await ask('INSERT DATA { GRAPH <urn:g> { <urn:j> schema:name "é" } }'), { status: 0, stdout: '' });
  const empty = await ask('SELECT ?name { ?j schema:name ?name }');
  t.like(empty, { status: 0, stdout: 'name\r\n' });
  t.regex(empty.stderr, /unionDefaultGraph/);
  t.is(server.store.size, 1);
  t.deepEqual(
    server.requests.map(({ url, headers }) => `${url.pathname} ${headers.authorization}`),
    ['/db/update Bearer abcdef', '/db/sparql Bearer abcdef'],
  );
});

test('a busy endpoint is asked again, and an answer cut short fails', async (t) => {
  const intercept = (_, response) => server.requests.length === 1 && response.writeHead(503).end();
  const server = await sparqlServer(t, { data: nquads, union: true, rowLimit: 5, announceLimit: true, intercept });
  const { status, stdout, stderr } = await query([`--endpoint=${server.url}`, 'SELECT * { ?s ?p ?o }']);
  t.deepEqual([status, stdout, server.requests.length], [1, '', 2]);
  t.regex(stderr, /limit of 5 rows/);
});

test('each format is the same from the archive and from an endpoint', async (t) => {
  const { url } = await sparqlServer(t, { data: nquads });
  const client = new SparqlClient({ endpoint: url, prefixes: PREFIXES });
  const where =
    'WHERE { GRAPH ?g { ?s schema:name ?name OPTIONAL { ?s schema:url ?url } } } ORDER BY ?g ?s STR(?name) LANG(?name) ?url';
  for (const format of ANSWER_FORMATS) {
    const text = /nquads|turtle/.test(format) ? `CONSTRUCT { ?g schema:name ?name } ${where}` : `SELECT * ${where}`;
    const written = async (target) => (await all(writeAnswer(await target.query(text), format))).join('');
    const local = await written(sources);
    t.true(local.includes('Вестник'), format);
    t.is(await written(client), local, format);
  }
});

test('the prompt knows when a query is whole', (t) => {
  for (const [typed, expected] of [
    ['ASK {}; # why', 'ASK {}'],
    ['ASK { ?s ?p ?o ;', undefined],
    ['SELECT * {}', undefined],
    ['SELECT * {}\nLIMIT 1\n', 'SELECT * {}\nLIMIT 1'],
    ['PREFIX a: <urn:a>\n', undefined],
    ['SELECT ?a\n', undefined],
    ['ASK { ?s ?p "}"\n', undefined],
    ['ASK {\n\n', 'ASK {'],
    ['DESCRIBE <urn:a>\n', 'DESCRIBE <urn:a>'],
  ]) {
    t.is(finishedQuery(typed.split('\n')), expected, typed);
  }
});

test("the manual's questions get their answers", async (t) => {
  const answer = async (store, text) => (await all(store.query(text).rows)).map(rowConverter());
  const [routes, prices, anonymous, free, ...others] = examples('sparql');
  t.deepEqual(others, []);
  for (const store of [sources, unified]) {
    const found = await answer(store, routes);
    t.is(found.length, 4);
    t.regex(found.find(({ embargo }) => embargo === 'P0D').conditions, /Only for funder: Daydream Trust/);
    t.regex(found.find(({ embargo }) => embargo === 'P6M').where, /institutional_repository/);
  }
  t.like(await answer(sources, prices), [
    { price: 1100, currency: 'EUR', source: 'https://openalex.org' },
    { price: 1200, currency: 'EUR', source: 'https://doaj.org' },
  ]);
  const names = (await answer(sources, anonymous)).map(({ name }) => name);
  t.true(names.includes('Revista de Cartografía Inventada') && !names.includes('Fictive Materials Letters'));
  t.deepEqual(await answer(unified, free), [{ name: 'Journal of Invented Cartography' }]);
});

test("the manual's commands and program run", async (t) => {
  for (const line of examples('sh').join('').trim().split('\n')) {
    const [, input, flags, text] = /^(?:echo '(.*)' \| )?padflow query((?: --\S+)*)(?: '(.*)')?$/.exec(line);
    const { stdout } = await query([...flags.split(' '), text].filter(Boolean), { input });
    t.regex(stdout, /Journal of Imaginary Limnology/, line);
  }
  const { url } = await sparqlServer(t, { data: nquads });
  const program = examples('js')[0].replace(/http:\/\/localhost[^']*/, url);
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    cwd: ROOT,
    env: {},
  });
  t.regex(stdout, /^Journal of Imaginary Limnology$/m);
});

test('--about and the filters load only their journals, even where an endpoint is a setting', async (t) => {
  const { url, requests } = await sparqlServer(t);
  const ISSNS = 'SELECT DISTINCT ?issn { ?journal fabio:hasIssnL ?issn } ORDER BY ?issn';
  const issnsOf = ({ stdout }) => stdout.trim().split('\r\n').slice(1);
  const [about, filtered, found, flagged, unknown] = await Promise.all([
    query([ISSNS, '--format=csv', '--about=2999-0092', '--about=29990017'], { env: { PADFLOW_ENDPOINT: url } }),
    query([ISSNS, '--format=csv', '--unified', '--no-charge']),
    padflow(['search', '--no-charge', '--columns=issn_l'], { cwd }),
    query([ISSNS, '--about=2999-0017', `--endpoint=${url}`]),
    query([ISSNS, '--about=2050-084X']),
  ]);
  t.deepEqual(issnsOf(about), ['2999-0017', '2999-0092']);
  t.deepEqual(issnsOf(filtered), issnsOf(found).filter(Boolean).sort());
  t.not(issnsOf(filtered).length, 0);
  t.like(flagged, { status: 2, stdout: '' });
  t.like(unknown, { status: 1, stdout: '' });
  t.regex(unknown.stderr, /no journal matches "2050-084X"/);
  t.deepEqual(requests, []);
});
