import fs from 'node:fs';
import test from 'ava';
import { sherpaRecord, sherpaRecords, workplace } from '../helpers/sherpa.js';
import { answer, store } from '../storage/stores/support.js';

const flagsOf = ({ origin }) => [`--endpoint=${origin}`, '--store=oxigraph'];

test('a refused PAD is in the rejects file, with status 3, until a sync gets it in', async (t) => {
  const { flow, call, file } = workplace(t);
  const server = await store(t);
  server.intercept = ({ body }, response) => body.includes('Poison') && answer(response, 400, 'Bad literal');
  const first = await flow([...sherpaRecords(2), sherpaRecord(3, { title: 'Poison' })], ...flagsOf(server));
  t.like(first, { status: 3, summary: { added: 3, store: { added: 2, rejected: 1 } } });
  const rejects = file('data/rejects/store.jsonl');
  t.regex(JSON.parse(fs.readFileSync(rejects, 'utf8')).cause, /400.*Bad literal/);

  server.intercept = undefined;
  t.like(await call(['sync', '--json', ...flagsOf(server)]), { status: 0, summary: { unchanged: 2, rejected: 0 } });
  t.false(fs.existsSync(rejects));
});

test('unified PADs go to a second store, also from the PADs of the first under its row limit', async (t) => {
  const { flow, call } = workplace(t);
  const [first, second] = [await store(t, { rowLimit: 20 }), await store(t)];
  await flow(sherpaRecords(21), ...flagsOf(first));
  const { summary } = await call([
    ...['unify', '--json', '--data=elsewhere', `--from=${first.origin}`, '--store=oxigraph'],
    `--unified-endpoint=${second.origin}`,
  ]);
  t.like(summary, { pads: 21, clusters: 21, store: { endpoint: second.origin, added: 21 } });
  const holdsUnified = ({ store }) => store.query('ASK { GRAPH ?g { ?s <http://purl.org/job/pad/hasSourcePad> ?o } }');
  t.deepEqual([first, second].map(holdsUnified), [false, true]);
});

test('a wrong store or none stops the command before it makes an archive', async (t) => {
  const { flow, call, file } = workplace(t);
  const server = await store(t);
  t.like(await call(['sync']), { status: 2 });
  t.regex((await call(['unify', `--from=${server.url}`])).stderr, /holds no source PADs/);
  server.intercept = (_, response) => answer(response, 404);
  const { status, stderr } = await flow(sherpaRecords(1), ...flagsOf(server));
  t.is(status, 1);
  t.regex(stderr, /404.*Check that the dataset exists/);
  t.false(fs.existsSync(file('data/archive')));
});
