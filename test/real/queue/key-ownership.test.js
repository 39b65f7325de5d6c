import test from 'ava';
import fc from 'fast-check';
import { uuidFor } from '#src/pad/frame';
import { registerKeys } from '#src/convert/queue/key-ownership';
import { startRedis } from './cluster.js';
import { installRedis } from './redis.js';

/** From the earliest to the latest. */
const DATES = [undefined, '1969-01-01', '2024-01-02', '2024-01-02T00:00:00.001Z', '2024-01-01T23:00:00-05:00'];

test.before(installRedis);

test('in any order and with any retries, the first shard owns a key, and the latest date, then the earliest shard, wins', async (t) => {
  const { client } = await startRedis(t);
  let flows = 0;
  const ranks = fc.array(fc.nat(DATES.length - 1), { minLength: 12, maxLength: 12 });
  const turns = fc.array(fc.nat(11), { minLength: 1, maxLength: 10 });
  const property = fc.asyncProperty(ranks, turns, async (rankOf, shards) => {
    const flow = { id: String(++flows) };
    for (const [turn, shard] of shards.entries()) {
      const pad = { id: `urn:pad/${uuidFor('titles', 'a')}`, date: DATES[rankOf[shard]], quadCount: 100 + shard };
      const [best] = shards.slice(0, turn + 1).sort((a, b) => rankOf[b] - rankOf[a] || a - b);
      t.deepEqual(await registerKeys(client, flow, [{ pad, shard }]), [
        { owner: shards[0], ownerQuads: 100 + shards[0], best },
      ]);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 100 });
});
