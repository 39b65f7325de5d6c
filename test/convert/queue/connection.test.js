import { once } from 'node:events';
import tls from 'node:tls';
import test from 'ava';
import { parseQueueUrl } from '#src/convert/queue/address';
import { connectRedis } from '#src/convert/queue/connection';

test("rediss:// sends the host as TLS's server name", async (t) => {
  const names = new Set();
  function SNICallback(name, done) {
    names.add(name);
    done(new Error('no certificate'));
  }
  const server = tls.createServer({ SNICallback });
  await once(server.listen(0, 'localhost'), 'listening');
  t.teardown(() => server.close());
  await t.throwsAsync(connectRedis(parseQueueUrl(`rediss://localhost:${server.address().port}`)));
  t.deepEqual([...names], ['localhost']);
});
