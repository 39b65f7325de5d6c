import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import test from 'ava';
import { Authenticator } from '#src/sparql/auth';
import { SparqlClient } from '#src/sparql/client';
import { SparqlAuthError } from '#src/sparql/errors';
import { sparqlServer } from '../helpers/sparql-server.js';

const USER = { user: 'zoë', password: 'p@ss:wörd"' };
const BASIC = `Basic ${Buffer.from('zoë:p@ss:wörd"').toString('base64')}`;

const sent = (server) => server.requests.map(({ headers }) => headers.authorization);

/** Checks answers as RFC 7616 says. A nonce serves `uses` times, and no count twice. */
function digestGuard({ algorithm = 'MD5', qop = 'auth', uses = Infinity } = {}) {
  const hash = (...parts) => createHash(algorithm.replace('-sess', '')).update(parts.join(':')).digest('hex');
  const used = new Set();
  let nonce = 0;
  return ({ method, url, headers }, response) => {
    if (url.pathname === '/old') return response.writeHead(307, { location: `/sparql${url.search}` }).end();
    const pairs = [...(headers.authorization ?? '').matchAll(/(\w+)=(?:"([^"]*)"|([^,]*))/g)];
    const got = Object.fromEntries(pairs.map(([, name, quoted, bare]) => [name, quoted ?? bare]));
    let secret = hash(USER.user, 'a, "b"', USER.password);
    if (algorithm.endsWith('-sess')) secret = hash(secret, got.nonce, got.cnonce);
    const expected = hash(
      secret,
      got.nonce,
      ...(qop ? [got.nc, got.cnonce, 'auth'] : []),
      hash(method, url.pathname + url.search),
    );
    const isRight = got.response === expected && got.opaque === 'o';
    if (used.size >= uses) [nonce] = [nonce + 1, used.clear()];
    if (isRight && got.nonce === `n${nonce}` && !(qop && used.has(got.nc))) return void used.add(got.nc);
    const digest = `Digest realm="a, \\"b\\"", nonce="n${nonce}", opaque="o", algorithm=${algorithm}, stale=${isRight}`;
    return response.writeHead(401, { 'www-authenticate': ['Negotiate', digest + (qop && `, qop="${qop}"`)] }).end();
  };
}

test('Basic and Bearer go with the first request', async (t) => {
  const server = await sparqlServer(t);
  const inUrl = server.url.replace('//', `//${encodeURIComponent(USER.user)}:${encodeURIComponent(USER.password)}@`);
  for (const options of [{ credentials: USER }, { endpoint: inUrl }, { credentials: { token: 'abc' } }]) {
    await new SparqlClient({ endpoint: server.url, ...options }).ask('ASK {}');
  }
  t.deepEqual(sent(server), [BASIC, BASIC, 'Bearer abc']);
});

for (const options of [{}, { algorithm: 'SHA-256', qop: 'auth-int, auth' }, { algorithm: 'MD5-sess' }, { qop: '' }]) {
  test(`Digest ${JSON.stringify(options)} is challenged once, and never sends the password`, async (t) => {
    const server = await sparqlServer(t, { intercept: digestGuard(options) });
    const client = new SparqlClient({ endpoint: server.url, credentials: { ...USER, scheme: 'digest' } });
    await client.update('INSERT DATA { <urn:a> <urn:b> 1 }');
    t.true(await client.ask('ASK { ?s ?p 1 }'));
    t.true(await client.ask('ASK {}'));
    t.deepEqual(
      sent(server).map((header) => header?.split(' ')[0]),
      [undefined, 'Digest', 'Digest', 'Digest'],
    );
  });
}

test('Digest is found unasked, outlives its nonces, and signs a redirect anew', async (t) => {
  const server = await sparqlServer(t, { intercept: digestGuard({ uses: 2 }) });
  const client = new SparqlClient({ endpoint: `${server.origin}/old`, credentials: USER });
  for (let count = 0; count < 5; count++) t.true(await client.ask('ASK {}'));
});

test('Digest is found on a server that, like Virtuoso, refuses Basic without a challenge', async (t) => {
  const guard = digestGuard();
  const intercept = (request, response) =>
    request.headers.authorization === BASIC ? response.writeHead(401).end() : guard(request, response);
  const server = await sparqlServer(t, { intercept });
  t.true(await new SparqlClient({ endpoint: server.url, credentials: USER }).ask('ASK {}'));
});

test('bulk posts in flight together each arrive whole', async (t) => {
  const server = await sparqlServer(t, { intercept: digestGuard() });
  const auth = new Authenticator(server.url, { ...USER, scheme: 'digest' });
  const post = async (n) => {
    const body = Buffer.from(`<urn:a> <urn:b> "${n}" <urn:g> .\n`);
    const reply = await auth.request(server.url, {
      method: 'POST',
      headers: { 'content-type': 'application/n-quads' },
      body,
    });
    await reply.discard();
    return reply.status;
  };
  t.deepEqual(await Promise.all([1, 2, 3, 4, 5, 6].map(post)), Array(6).fill(204));
  t.is(server.store.size, 6);
});

test('a wrong password is tried once', async (t) => {
  const server = await sparqlServer(t, { intercept: digestGuard() });
  const client = new SparqlClient({ endpoint: server.url, credentials: { ...USER, password: 'wrong' } });
  await t.throwsAsync(client.ask('ASK {}'), { instanceOf: SparqlAuthError });
  t.is(server.requests.length, 2);
});

test('nothing secret reaches another origin, even if it asks', async (t) => {
  const other = await sparqlServer(t, { intercept: digestGuard() });
  const server = await sparqlServer(t, {
    intercept: (_, response) => response.writeHead(307, { location: other.url }).end(),
  });
  for (const credentials of [USER, { ...USER, scheme: 'digest' }, { token: 'abc' }]) {
    const client = new SparqlClient({ endpoint: server.url, credentials, headers: { 'x-key': 'k' } });
    await t.throwsAsync(client.ask('ASK {}'), { instanceOf: SparqlAuthError });
  }
  await (await new Authenticator(server.url, USER).request(other.url)).discard();
  t.deepEqual(sent(other), Array(4).fill(undefined));
  t.false(other.requests.some(({ headers }) => 'x-key' in headers));
});

test('no error shows a password, though the server echoes it', async (t) => {
  for (const status of [200, 403]) {
    const server = await sparqlServer(t, {
      intercept: ({ headers }, response) => response.writeHead(status).end(`No: hunter2, ${headers.authorization}`),
    });
    const error = await t.throwsAsync(
      new SparqlClient({ endpoint: server.url.replace('//', '//me:hunter2@') }).ask('ASK {}'),
    );
    t.is(error.serverMessage, 'No: ***, Basic ***');
    t.notRegex(inspect(error), /hunter2/);
  }
});
