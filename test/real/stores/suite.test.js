import fs from 'node:fs';
import test from 'ava';
import { Cypher } from '#src/storage/stores/neo4j/cypher';
import { fixture, sample } from '../../helpers/files.js';
import { blocksOf } from '../../helpers/pages.js';
import { sherpaRecord } from '../../helpers/sherpa.js';
import { FIRST_ID, storeSuite } from '../../helpers/store-suite.js';
import { SERVERS, startServer } from '../servers/index.js';

const [records, inputs] = fs.existsSync(sample()) ? ['samples', sample()] : ['fixtures', fixture()];

async function manualsCypherFindsTheSource(t, server) {
  const { code } = blocksOf('docs/triplestores.md').find(({ language }) => language === 'cypher');
  const { rows } = await new Cypher(server).run(code.replace('2999-0017', sherpaRecord(FIRST_ID).issns[0].issn));
  t.true(rows.some(([, source]) => source === 'https://v2.sherpa.ac.uk/romeo'));
}

for (const [store, { version }] of Object.entries(SERVERS)) {
  test(`${store} ${version} passes the suite on the ${records}`, async (t) => {
    const server = await startServer(store);
    t.teardown(server.stop);
    await storeSuite(t, server, inputs);
    if (store === 'neo4j') await manualsCypherFindsTheSource(t, server);
  });
}
