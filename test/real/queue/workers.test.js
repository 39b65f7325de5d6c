import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { httpServer } from '../../helpers/http-server.js';
import { jsonLines, sherpaRecord } from '../../helpers/sherpa.js';
import { isWrite, storeProxy } from '../../helpers/store-proxy.js';
import { startServer } from '../servers/index.js';
import { bulkyRecord, bulkyRecords, cluster, latch, says } from './cluster.js';
import { installRedis, PASSWORD } from './redis.js';

const COUNTS = ['read', 'pads', 'skipped', 'rejected', 'warnings', 'quads'];
const countsOf = (summary) => Object.fromEntries(COUNTS.map((key) => [key, summary[key]]));

test.before(installRedis);

async function oxigraph(t) {
  const server = await startServer('oxigraph');
  t.teardown(server.stop);
  return server;
}

async function quadsIn({ endpoint }) {
  const reply = await fetch(`${endpoint}/store`, { headers: { accept: 'application/n-quads' } });
  return new Set((await reply.text()).split('\n').filter(Boolean));
}

const version = (id, title, modified) => bulkyRecord(id, { title, modified });

/** Seven shards, with broken lines and with keys that come again in other shards. */
function dump(changes = {}) {
  const records = bulkyRecords(620).map((record) => changes[record.id] ?? record);
  records.splice(550, 0, version(5, 'Latest wins', '2026-01-01'), version(7, 'Tie loses'), '{"id": 9, "title": [');
  records.splice(350, 0, version(5, 'Later loses', '2025-01-01'), version(6, 'Older loses', '2020-01-01'));
  records.splice(250, 0, bulkyRecord(''), bulkyRecord(700, { issns: [{ issn: '1234-5678' }] }));
  records.splice(20, 0, version(10, 'Neighbour wins', '2025-01-01'));
  return records;
}

test('three workers, one killed mid-shard, leave the quads and the summary of a single process', async (t) => {
  const [alone, shared] = await Promise.all([oxigraph(t), oxigraph(t)]);
  const proxy = await storeProxy(t, shared.endpoint);
  const site = await cluster(t, { endpoint: proxy.endpoint, store: 'oxigraph' });
  const { call, file, redis } = site;
  const update = [sherpaRecord(8, { title: 'Update wins', modified: '2026-02-02', publisher_policy: [] }), '{"id"}'];
  const web = await httpServer(t, (_, response) => response.end(gzipSync(jsonLines(update))));
  const inputs = ['--input=dump.jsonl', `--input=${web.origin}/update.gz?token=secret-of-the-url`];

  let heardByRedis = '';
  const monitor = await redis.client.monitor();
  monitor.on('monitor', (_, args) => (heardByRedis += args.join(' '))).on('error', () => {});
  t.teardown(() => monitor.disconnect());

  const [victim, ...survivors] = [1, 2, 3].map((number) =>
    site.startWorker([], { env: { PADFLOW_STORE_TOKEN: `secret-of-worker-${number}` } }),
  );
  const killed = latch();
  proxy.intercept = async (request, response) => {
    if (!isWrite(request)) return false;
    // The others wait, so that the victim is sure to get a shard. It dies with a part of that in the store.
    if (request.headers.authorization !== 'Bearer secret-of-worker-1') return void (await killed);
    await proxy.forward(request);
    victim.child.kill('SIGKILL');
    killed.open();
    return response.destroy();
  };
  await Promise.all([victim, ...survivors].map((worker) => says(worker, /waits for flows/)));

  async function compare(env) {
    const single = ['flow', '--source=sherpa', `--endpoint=${alone.endpoint}`, '--store=oxigraph', '--json'];
    const [expected, actual] = await Promise.all([
      call([...single, ...inputs, '--rejects=alone.jsonl'], { env }),
      site.startFlow(inputs, { env: { ...env, PADFLOW_STORE_TOKEN: 'secret-of-the-flow' } }).done,
    ]);
    t.deepEqual([expected.status, actual.status], [3, 3], actual.stderr);
    t.deepEqual(countsOf(actual.summary), countsOf(expected.summary));
    t.is(fs.readFileSync(file(actual.summary.rejects), 'utf8'), fs.readFileSync(file('alone.jsonl'), 'utf8'));
    const remarks = ({ stderr }) => stderr.match(/^(?:warning|rejected): .*/gm).sort();
    t.deepEqual(remarks(actual), remarks(expected));

    const [wanted, found] = await Promise.all([quadsIn(alone), quadsIn(shared)]);
    t.deepEqual([...wanted].filter((quad) => !found.has(quad)).slice(0, 5), []);
    t.deepEqual([...found].filter((quad) => !wanted.has(quad)).slice(0, 5), []);
    t.is(found.size, actual.summary.quads);
    t.deepEqual(await redis.client.keys('*'), []);
    return { ...actual, text: [...found].join('\n') };
  }

  site.write('dump.jsonl', dump());
  const first = await compare({});
  t.like(first.summary, { read: 630, pads: 621, skipped: 6, rejected: 3, warnings: 1, queue: { shards: 7 } });
  t.deepEqual(first.text.match(/\w+ (?:wins|loses)/g).sort(), ['Latest wins', 'Neighbour wins', 'Update wins']);
  t.regex(first.stderr, /rejected: dump\.jsonl, record 558 \(line 558\)/);
  t.is((await victim.done).signal, 'SIGKILL');
  t.false(heardByRedis.includes('Annals of Test 300'), 'a plain file goes by byte range');

  // A night later: one record has lost its policy, and one has gone back to an earlier date.
  const changes = { 300: bulkyRecord(300, { publisher_policy: [] }), 400: version(400, 'Restored', '2021-01-01') };
  site.write('dump.jsonl', dump(changes));
  const second = await compare({ SOURCE_DATE_EPOCH: '1700086400' });
  t.is(second.text.match(/2023-11-15T22:13:20Z/g).length, 2);

  for (const { child } of survivors) child.kill('SIGTERM');
  const workers = await Promise.all([victim, ...survivors].map(({ done }) => done));
  t.like(workers.slice(1), [{ status: 0 }, { status: 0 }]);
  const said = [first, second, ...workers].map(({ stdout, stderr }) => stdout + stderr).join('');
  t.notRegex(said + heardByRedis, new RegExp(`secret-of|${PASSWORD.split('/')[1]}`));
});
