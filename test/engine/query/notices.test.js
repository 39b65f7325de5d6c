import path from 'node:path';
import test from 'ava';
import { contextualize } from '#operators/contextualize';
import { toQuads } from '#operators/to-quads';
import { fromJson } from '#sources/from-json';
import { run } from '#src/flow/run';
import { intoArray } from '#src/storage/sinks/into-array';
import { padflow } from '../../helpers/cli.js';
import { scratch } from '../../helpers/files.js';

const CONTEXT = { '@vocab': 'http://e/', type: '@type', Serial: { '@context': { label: 'http://e/title' } } };
const RECORDS = [1, 4].flatMap((id) => [
  { id, title: 'Plain' },
  { id: id + 1, type: 'Serial', label: 'Typed' },
  { id: id + 2, '@context': { heading: 'http://e/title' }, heading: 'Own' },
]);
const LINES = RECORDS.map((record) => `${JSON.stringify(record)}\n`).join('');
const SLOWER = 'on the slower general engine';
const ofRecords = (file) =>
  ['a context on a type (term "Serial")', 'a @context inside a record'].map(
    (feature) => `${file}: ${feature} is not compiled, so records with it run ${SLOWER}`,
  );

test('in a flow of operators, records that fall back give one notice for each feature', async (t) => {
  const [items, notices] = [[], []];
  const records = fromJson({ name: 'records.jsonl', content: LINES }).pipe(contextualize(CONTEXT), toQuads());
  await run(records, intoArray(items), { onNotice: (message) => notices.push(message) });
  t.is(items.length, RECORDS.length);
  t.deepEqual(notices, ofRecords('the context'));
});

test('flow names each file and feature that falls back once, and gives the quads of --engine=general', async (t) => {
  const folder = scratch(t, {
    'source.toml': 'name = "serials"\nkey = "id"\ncreator = "https://example.org"\nlicense = "CC0"\n',
    'context.jsonld': JSON.stringify({ '@context': CONTEXT }),
    'names.rq': 'CONSTRUCT { sub:platform schema:name ?name } { ?s <http://e/title> ?name } LIMIT 1',
    'records.jsonl': LINES,
  });
  const flow = ['flow', `--source=${folder}`, '--input=records.jsonl', '--out=-'];
  const options = { cwd: folder, env: { SOURCE_DATE_EPOCH: '1700000000' } };
  const [auto, general] = await Promise.all([padflow(flow, options), padflow([...flow, '--engine=general'], options)]);
  t.deepEqual(auto.stderr.match(/\/.* is not compiled.*/g), [
    `${path.join(folder, 'names.rq')}: LIMIT is not compiled, so this file runs ${SLOWER}`,
    ...ofRecords(path.join(folder, 'context.jsonld')),
  ]);
  t.notRegex(general.stderr, /not compiled/);
  t.is(auto.stdout.match(/"(?:Plain|Typed|Own)"/g).length, RECORDS.length);
  t.is(auto.stdout, general.stdout);
});
