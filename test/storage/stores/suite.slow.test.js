import test from 'ava';
import { fixture } from '../../helpers/files.js';
import { sparqlServer } from '../../helpers/sparql-server.js';
import { storeSuite } from '../../helpers/store-suite.js';

test('a plain SPARQL 1.1 endpoint that cuts its answers in silence passes the suite', async (t) => {
  const intercept = ({ query, update }, response) => !query && !update && response.writeHead(415).end();
  const { url } = await sparqlServer(t, { intercept, rowLimit: 400 });
  await storeSuite(t, { store: 'sparql', endpoint: url }, fixture());
});
