import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { serve } from '@hono/node-server';
import test from 'ava';
import { createApp } from '#src/server/app';
import { bodyOf, Downloads, MOST_DOWNLOADS } from '#src/server/downloads';

test('past the most downloads comes a 503 with Retry-After, until one of them hangs up', async (t) => {
  // Each download is held in its search.
  const held = [];
  const searcher = { search: () => new Promise((resolve) => held.push(resolve)) };
  const { fetch: answer } = createApp({ live: { follow() {} }, searcher, origins: [], onFailure: t.log });
  const server = serve({ fetch: answer, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  t.teardown(() => server.close().closeAllConnections());
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket));
  await once(server, 'listening');
  const download = (signal) => fetch(`http://127.0.0.1:${server.address().port}/journals.csv`, { signal });
  async function start(signal) {
    const [count, reply] = [held.length, download(signal).catch(() => undefined)];
    while (held.length === count) await nextTurn();
    return { reply };
  }

  const first = new AbortController();
  await start(first.signal);
  while (held.length < MOST_DOWNLOADS) await start();
  const refusal = await download();
  t.deepEqual([refusal.status, refusal.headers.get('retry-after')], [503, '30']);

  first.abort();
  await new Promise((resolve) => sockets[0].on('close', resolve));
  const { reply } = await start();
  held.at(-1)({ uuids: [], filters: {}, unknown: [], journals: {} });
  t.regex(await (await reply).text(), /^name,issn_l/);
});

test('a body is made only as it is taken, and ends with its reader', async (t) => {
  let [made, hasEnded] = [0, false];
  async function* endless() {
    try {
      for (; ; made++) yield 'x'.repeat(1024);
    } finally {
      hasEnded = true;
    }
  }
  const reader = bodyOf(endless()).getReader();
  const { value } = await reader.read();
  for (let turn = 0; turn < 20; turn++) await nextTurn();
  t.true(made * 1024 <= value.length);
  await reader.cancel();
  t.true(hasEnded);
});

test('however many downloads wait, other work has a turn after each of theirs', async (t) => {
  const downloads = new Downloads();
  const order = [];
  const waiting = [1, 2, 3].map((each) => downloads.nextTurn().then(() => order.push(each)));
  for (let turn = 0; turn < 4; turn++) order.push(await nextTurn('other'));
  await Promise.all(waiting);
  t.regex(order.join(' '), /1 other 2 other 3/);
});
