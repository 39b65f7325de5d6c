import fs from 'node:fs';
import test from 'ava';
import { fixture, sample } from '../../helpers/files.js';
import { storeSuite } from '../../helpers/store-suite.js';
import { SERVERS, startServer } from '../servers/index.js';

const [records, inputs] = fs.existsSync(sample()) ? ['samples', sample()] : ['fixtures', fixture()];

for (const [store, { version }] of Object.entries(SERVERS)) {
  test(`${store} ${version} passes the suite on the ${records}`, async (t) => {
    const server = await startServer(store);
    t.teardown(server.stop);
    await storeSuite(t, server, inputs);
  });
}
