import { once } from 'node:events';
import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import { withArchive } from '#src/storage/archive/archive';
import { padText } from '#src/pad/pad';
import { readPads } from '#src/storage/stores/read';
import { startPadflow } from '../../helpers/cli.js';
import { jsonLines, sherpaRecord, workplace } from '../../helpers/sherpa.js';
import { all } from '../../helpers/sparql-server.js';
import { inspectorOf } from '../../helpers/store-inspectors.js';
import { isWrite, storeProxy } from '../../helpers/store-proxy.js';
import { startServer } from '../servers/index.js';

const KILLS = 8;
const RECORDS = 120;

/** Each version renames a third of the journals, drops some and brings new ones. */
const version = (number) =>
  Array.from({ length: RECORDS }, (_, index) => {
    const id = 1 + index + 10 * (number % 3);
    return sherpaRecord(id, { title: `Annals ${id}, series ${Math.floor((number + id) / 3)}` });
  });

function dice(seed) {
  const throws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 5000 });
  return (sides) => throws.pop() % sides;
}

/** A request meets each fault either in place of the store, or after the store has done its work. */
const FAULTS = {
  // Node never exits once a socket has been reset while it was ending, as that of a killed client may be.
  reset: ({ socket }) => (socket?.writableEnded ? socket.destroy() : socket?.resetAndDestroy()),
  stall: (response) => response.destroyed || once(response, 'close'),
  fail: (response) => response.writeHead(503).end('Try later'),
};

// The one has transactions, and the other has none.
for (const [seed, store] of ['oxigraph', 'virtuoso'].entries()) {
  test(`${store} ends equal to the archive, through a faulty proxy and ${KILLS} kills`, async (t) => {
    const server = await startServer(store);
    t.teardown(server.stop);
    const proxy = await storeProxy(t, server.endpoint);
    const { folder, file } = workplace(t);
    const roll = dice(seed);
    const met = { reset: 0, stall: 0, fail: 0, kill: 0 };
    const forwarded = [];
    let onWrite;

    proxy.intercept = async (request, response) => {
      if (!request.body) return false;
      if (isWrite(request)) onWrite?.();
      if (roll(3) > 0) return false;
      const [fault, reaches] = [Object.keys(FAULTS)[roll(3)], ['never', 'first', 'late'][roll(3)]];
      const forward = () => forwarded[forwarded.push(proxy.forward(request).catch(() => {})) - 1];
      met[fault]++;
      if (reaches === 'first') await forward();
      await FAULTS[fault](response);
      if (reaches === 'late') await forward();
      return true;
    };
    function startFlow(number) {
      fs.writeFileSync(file('input.jsonl'), jsonLines(version(number)));
      const flags = [`--endpoint=${proxy.endpoint}`, `--store=${store}`, '--store-timeout=2', '--store-retries=20'];
      const args = ['flow', '--source=sherpa', '--input=input.jsonl', '--prune', ...flags];
      return startPadflow(args, { cwd: folder, env: server.env });
    }

    for (let number = 0; number < KILLS; number++) {
      const { child, done } = startFlow(number);
      // Counted from a write, so that the moments fall among the writes on a machine of any speed.
      let writesLeft = 1 + roll(4);
      onWrite = () => --writesLeft === 0 && setTimeout(() => child.kill('SIGKILL'), roll(2) * roll(60));
      const { signal, status, stderr } = await done;
      if (signal) met.kill++;
      else t.is(status, 0, stderr);
    }
    onWrite = undefined;
    const { status, stderr } = await startFlow(KILLS).done;
    t.is(status, 0, stderr);
    await Promise.all(forwarded);

    const archived = await withArchive(file('data/archive'), {}, ({ pads }) => [...pads.all()]);
    t.is(archived.length, RECORDS);
    t.deepEqual((await all(readPads(server))).map(padText), archived.map(padText));
    t.is(
      await inspectorOf(server).count(),
      archived.reduce((sum, { quadCount }) => sum + quadCount, 0),
    );
    t.true(Math.min(...Object.values(met)) > 0);
    t.log(`${proxy.requests.length} requests: ${JSON.stringify(met)}`);
  });
}
