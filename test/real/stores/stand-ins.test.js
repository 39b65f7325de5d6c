// QLever and GraphDB come from their vendors alone. These servers do what their documentation says, over Oxigraph.
import test from 'ava';
import { fixture } from '../../helpers/files.js';
import { coarseTimes } from '../../helpers/mirror-scenarios.js';
import { sparqlServer } from '../../helpers/sparql-server.js';
import { storeSuite } from '../../helpers/store-suite.js';

const refuse = (response, status, message) => response.writeHead(status, { 'content-type': 'text/plain' }).end(message);

test('a stand-in for QLever passes the suite', async (t) => {
  const token = 'only-for-tests';
  function intercept({ query, update, headers }, response) {
    if (query === undefined && update === undefined) return refuse(response, 415, 'Only Turtle and N-Triples');
    if (update !== undefined && headers.authorization !== `Bearer ${token}`) {
      return refuse(response, 403, 'SPARQL Update requires a valid access token');
    }
    const end = response.end.bind(response);
    response.end = (body) => end(coarseTimes(body ?? '').replace(/("datatype":"[^"]+#int)eger"/g, '$1"'));
  }
  const { origin } = await sparqlServer(t, { union: true, intercept });
  const server = { store: 'qlever', endpoint: origin, credentials: { token }, env: { PADFLOW_STORE_TOKEN: token } };
  await storeSuite(t, server, fixture());
});

test('a stand-in for GraphDB passes the suite', async (t) => {
  const [user, password, repository] = ['padflow', 'only-for-tests', '/repositories/pads'];
  function intercept({ url, query, headers }, response) {
    if (headers.authorization !== `Basic ${btoa(`${user}:${password}`)}`) return refuse(response, 401, 'Unauthorized');
    const path = query === undefined ? `${repository}/statements` : repository;
    return url.pathname !== path && refuse(response, 404, 'Unknown repository');
  }
  const { origin } = await sparqlServer(t, { union: true, intercept });
  const env = { PADFLOW_STORE_USER: user, PADFLOW_STORE_PASSWORD: password };
  await storeSuite(
    t,
    { store: 'graphdb', endpoint: origin + repository, credentials: { user, password }, env },
    fixture(),
  );
});
