import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { packagePath } from '#src/base/package';
import { jsonLines, sherpaRecord, sherpaRecords } from '../../helpers/sherpa.js';
import { sparqlServer } from '../../helpers/sparql-server.js';
import { bulkyRecord, bulkyRecords, cluster, latch, says, until } from './cluster.js';
import { installRedis, PASSWORD } from './redis.js';

const INPUT = '--input=in.jsonl';
const DESCRIPTOR = 'name = "own"\nkey = "id"\ncreator = "https://example.org"\nlicense = "CC0"\n';

test.before(installRedis);

/** A cluster with a store whose writes go past `site.onWrite` first. */
async function siteOf(t, records, source) {
  const intercept = (request, response) => request.update && site.onWrite?.(request, response);
  const { url, store } = await sparqlServer(t, { intercept });
  const site = Object.assign(await cluster(t, { endpoint: url, source }), { store });
  site.write('in.jsonl', records);
  return site;
}

/** Holds the store's writes back from the first on, until `release` is called. */
function holdWrites(site) {
  const [arrived, released] = [latch(), latch()];
  site.onWrite = async () => {
    arrived.open();
    await released;
  };
  return { arrived, release: released.open };
}

const keysIn = ({ redis }) => redis.client.keys('*');
const holds = ({ store }, name) => store.query(`ASK { GRAPH ?g { ?s ?p ?o } FILTER(STR(?o) = "${name}") }`);

test.serial('a worker with another mapping refuses, and the flow waits for one with the same', async (t) => {
  const site = await siteOf(t, sherpaRecords(3), 'ours');
  for (const folder of ['ours', 'theirs']) {
    fs.cpSync(packagePath('queries/sherpa'), site.file(folder), { recursive: true });
    fs.writeFileSync(site.file(`${folder}/source.toml`), DESCRIPTOR);
  }
  fs.appendFileSync(site.file('theirs/61-embargo.rq'), 'LIMIT 1\n');
  const stranger = site.startWorker(['--source=theirs']);
  const flow = site.startFlow([INPUT]);
  await says(flow, /warning: worker \S+ refuses this flow: its mapping in theirs .*: 61-embargo\.rq differs/);
  await says(stranger, /this worker refuses a flow of own/);
  t.is(site.store.size, 0);

  site.startWorker();
  t.like(await flow.done, { status: 0, summary: { pads: 3, quads: site.store.size, queue: { workers: 1 } } });
  stranger.child.kill('SIGINT');
  t.like(await stranger.done, { status: 0, summary: { shards: 0 } });
  t.deepEqual(await keysIn(site), []);
});

test.serial('with no worker or a wrong password, a flow fails, says what to do, and leaves nothing', async (t) => {
  const site = await siteOf(t, sherpaRecords(3));
  const { status, summary, stderr } = await site.startFlow([INPUT, '--queue-timeout=0.5']).done;
  t.like({ status, ...summary }, { status: 1, read: 0, pads: 0 });
  t.regex(stderr, /no worker has taken shards for 0\.5 s.*padflow worker --queue=redis:\/\/127\.0\.0\.1:\d+\n/);
  t.deepEqual(await keysIn(site), []);

  const refused = await site.call(['worker'], { env: { PADFLOW_QUEUE: site.redis.url.replace('42', '43') } });
  t.is(refused.status, 1);
  t.regex(refused.stderr, /WRONGPASS.*Check the user and the password/);
  t.false(refused.stderr.includes(PASSWORD.slice(-9, -3)));
});

test.serial('Ctrl-C ends a flow or a worker after the shard at hand, and the counts tell what was done', async (t) => {
  const site = await siteOf(t, bulkyRecords(450));
  const worker = site.startWorker();
  let writes = holdWrites(site);
  const flow = site.startFlow([INPUT]);
  await writes.arrived;
  flow.child.kill('SIGINT');
  await until(async () => site.redis.client.hexists((await site.redis.client.keys('*:meta'))[0], 'paused'));
  writes.release();
  const { status, summary, stderr } = await flow.done;
  t.like({ status, ...summary }, { status: 130, read: 100, pads: 100, quads: site.store.size });
  t.regex(stderr, /interrupted\. Run it again/);
  t.deepEqual(await keysIn(site), []);

  writes = holdWrites(site);
  const again = site.startFlow([INPUT, '--limit=250']);
  await writes.arrived;
  worker.child.kill('SIGINT');
  await says(worker, /Finishing the shards at hand/);
  writes.release();
  t.like(await worker.done, { status: 0, summary: { shards: 3, pads: 300 } });
  site.startWorker(['--workers=2']);
  t.like(await again.done, { status: 0, summary: { read: 250, pads: 250, quads: site.store.size } });
});

test.serial('faults of the input and the store cost what they cost in any flow', async (t) => {
  // The mended record lies so many shards on that the first one is sent again before it, and so owns the key.
  const records = bulkyRecords(420).concat(bulkyRecord(1, { title: 'Mended', modified: '2026-01-01' }));
  const site = await siteOf(t, records.with(0, bulkyRecord(1, { title: 'Poison' })));
  site.onWrite = ({ update }, response) => update.includes('Poison') && response.writeHead(400).end('Not that one');

  // The first shard is cut before its file changes, and before there is a worker.
  const flow = site.startFlow([INPUT]);
  await until(async () => (await site.redis.client.keys('*:shard-1')).length > 0);
  const descriptor = fs.openSync(site.file('in.jsonl'), 'r+');
  fs.writeSync(descriptor, 'y', 1000);
  fs.closeSync(descriptor);
  site.startWorker();
  const { status, summary, stderr } = await flow.done;
  t.like({ status, ...summary }, { status: 3, read: 421, pads: 420, skipped: 0, rejected: 1, quads: site.store.size });
  t.regex(stderr, /note: a worker cannot read its shard of .*in\.jsonl \(it finds other records there\)/);
  t.true(holds(site, 'Mended'));
  const reject = JSON.parse(fs.readFileSync(site.file(summary.rejects), 'utf8'));
  t.like(reject, { file: 'in.jsonl', line: 1, step: 'store', content: { id: 1 } });
  t.regex(reject.cause, /Not that one/);

  site.onWrite = undefined;
  t.like(await site.startFlow([`--input=${summary.rejects}`]).done, { status: 0, summary: { pads: 1 } });
  t.true(holds(site, 'Poison'));
  t.false(fs.existsSync(site.file(summary.rejects)));

  const input = gzipSync(jsonLines(sherpaRecords(40).concat(sherpaRecord(41)))).subarray(0, -12);
  const cut = await site.startFlow(['--input=-'], { input }).done;
  t.like(cut, { status: 1, summary: { read: 40, pads: 40 } });
  t.regex(cut.stderr, /padflow: standard input: /);

  site.onWrite = (_, response) => response.writeHead(403).end('Read-only');
  const denied = await site.startFlow([INPUT, '--limit=5']).done;
  t.like(denied, { status: 1, summary: { read: 0 } });
  t.regex(denied.stderr, /gave up on the shard that starts at in\.jsonl, record 1 \(line 1\): worker .*Read-only/);
  t.deepEqual(await keysIn(site), []);
});

test.serial('a flow outlives a broken connection, but not a Redis that has gone back in time', async (t) => {
  const site = await siteOf(t, sherpaRecords(20));
  const { client } = site.redis;
  const worker = site.startWorker();
  let writes = holdWrites(site);
  const flow = site.startFlow([INPUT, '--limit=10']);
  await writes.arrived;
  await client.client('KILL', 'TYPE', 'normal');
  await says(flow, /is lost; trying again/);
  writes.release();
  t.like(await flow.done, { status: 0, summary: { pads: 10 } });

  writes = holdWrites(site);
  const doomed = site.startFlow([INPUT]);
  await writes.arrived;
  await client.save();
  const [beats] = await client.keys('*:beats');
  const saved = Number(await client.get(beats));
  await until(async () => (await client.get(beats)) > saved + 2);
  await site.redis.kill();
  await site.redis.start();
  const { status, stderr } = await doomed.done;
  t.is(status, 1);
  t.regex(stderr, /has lost this flow.*Run the flow again/);

  writes.release();
  t.like(await site.startFlow([INPUT]).done, { status: 0, summary: { pads: 20, quads: site.store.size } });
  t.deepEqual(await keysIn(site), []);

  await site.redis.kill();
  worker.child.kill('SIGTERM');
  t.is((await worker.done).status, 0);
});

test.serial('a flow waits for the lease of one that was killed, and removes what that left', async (t) => {
  const site = await siteOf(t, sherpaRecords(3));
  const { client } = site.redis;
  const killed = site.startFlow([INPUT]);
  await until(async () => (await client.keys('*:shard-1')).length > 0);
  killed.child.kill('SIGKILL');
  const flow = site.startFlow([INPUT]);
  await says(flow, /another flow is sending sherpa to http.*killed just now/);
  const [lease] = await client.keys('padflow:lease:*');
  t.true((await client.pttl(lease)) > 0);
  await client.pexpire(lease, 1);
  site.startWorker();
  t.like(await flow.done, { status: 0, summary: { pads: 3 } });
  t.deepEqual(await keysIn(site), []);
});
