import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { PadflowError, UsageError } from '#src/base/errors';
import { NetworkError } from '#src/base/http/errors';
import { request } from '#src/base/http/request';
import { deadOrigin, httpServer, sendCut } from '../../helpers/http-server.js';

const KEY = 'se cret/+key';
const echo = ({ method, body }, response) => response.end(`${method} ${body}`);
const redirect = (response, status, location) => response.writeHead(status, { location }).end();

for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];

test('names itself, and undoes gzip unless asked for the raw bytes', async (t) => {
  const zipped = gzipSync('héllo');
  const server = await httpServer(t, (_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(zipped),
  );
  t.is(await (await request(server.origin)).text(), 'héllo');
  t.deepEqual(await (await request(server.origin, { raw: true })).bytes(), zipped);
  t.regex(server.requests[0].headers['user-agent'], /^padflow\/\d/);
  t.deepEqual(
    server.requests.map(({ headers }) => headers['accept-encoding']),
    ['gzip', 'identity'],
  );
});

test('a redirect sends the body again, and only 303 makes a GET of it', async (t) => {
  const server = await httpServer(t, (incoming, response) =>
    incoming.query.status ? redirect(response, Number(incoming.query.status), '/there') : echo(incoming, response),
  );
  const body = [Buffer.from('a'), Buffer.from('b')];
  for (const status of [301, 302, 303, 307, 308]) {
    const reply = await request(`${server.origin}/?status=${status}`, { method: 'POST', body });
    t.is(await reply.text(), status === 303 ? 'GET ' : 'POST ab');
  }
});

test('no key follows a redirect to another origin, in any header or in the query', async (t) => {
  const other = await httpServer(t, echo);
  const server = await httpServer(t, ({ url }, response) =>
    redirect(
      response,
      307,
      url.pathname === '/' ? `/moved${url.search}` : `${other.origin}/file${url.search}&sig=a%2Fb~`,
    ),
  );
  const address = `${server.origin.replace('//', '//ann:p%40ss@')}/?api_key=${encodeURIComponent(KEY)}`;
  await (await request(address, { headers: { 'X-Api-Key': KEY, range: 'bytes=1-' }, secrets: [KEY] })).discard();

  t.like(server.requests[1].headers, { 'x-api-key': KEY, authorization: `Basic ${btoa('ann:p@ss')}` });
  const [{ headers, url }] = other.requests;
  t.like(headers, { 'x-api-key': undefined, authorization: undefined, range: 'bytes=1-' });
  t.is(url.search, '?sig=a%2Fb~');
});

test('a key that the user wrote into the address is treated as one', async (t) => {
  const other = await httpServer(t, (_, response) => response.writeHead(401).end('not s3same'));
  const server = await httpServer(t, ({ url }, response) => redirect(response, 302, other.origin + url.search));
  t.is((await (await request(`${server.origin}/?api-key=s3same&page=2`)).error()).body, 'not ***');
  t.is(other.requests[0].url.search, '?page=2');
});

test('each hop is signed until the origin changes', async (t) => {
  const other = await httpServer(t, echo);
  const server = await httpServer(t, ({ url }, response) =>
    redirect(response, 307, url.pathname === '/a' ? '/b' : other.origin),
  );
  await (await request(`${server.origin}/a`, { authorize: (method, url) => `${method} ${url.pathname}` })).discard();
  const signatures = [...server.requests, ...other.requests].map(({ headers }) => headers.authorization);
  t.deepEqual(signatures, ['GET /a', 'GET /b', undefined]);
});

test('repeated challenges add up, and a repeated type does not', async (t) => {
  const headers = { 'www-authenticate': ['Basic', 'Digest'], 'content-type': ['Text/CSV; charset=utf-8', 'text/csv'] };
  const server = await httpServer(t, (_, response) => response.writeHead(401, headers).end());
  const reply = await request(server.origin);
  t.deepEqual([reply.header('WWW-Authenticate'), reply.type], ['Basic, Digest', 'text/csv']);
});

test('redirects are limited, and lead only to the web', async (t) => {
  const server = await httpServer(t, ({ query }, response) => redirect(response, 302, query.to ?? '/'));
  await t.throwsAsync(request(server.origin, { redirects: 3 }), { message: /more than 3 redirects/ });
  t.is(server.requests.length, 4);
  t.is((await request(server.origin, { redirects: 0 })).status, 302);
  await t.throwsAsync(request(`${server.origin}/?to=about:blank`), {
    instanceOf: PadflowError,
    message: /no web address/,
  });
  await t.throwsAsync(request('example'), { instanceOf: UsageError });
});

test('an error gives the status, the wait and the words of the server, but not the key that it echoes', async (t) => {
  const server = await httpServer(t, ({ url }, response) =>
    response.writeHead(429, { 'retry-after': '7' }).end(`\x1b[2Jbad key ${KEY}\nin ${url.search}`),
  );
  const reply = await request(`${server.origin}/x?${new URLSearchParams({ k: KEY })}`, { secrets: [KEY] });
  const error = await reply.error();
  t.like(error, { status: 429, retryAfter: 7000 });
  t.is(error.message, `${server.origin}/x answered 429 Too Many Requests: [2Jbad key *** in ?k=***`);
  t.false(inspect(error).includes('cret'));
});

test('silence, a stall, a cut and a closed port are network errors', async (t) => {
  const server = await httpServer(t, ({ url }, response) => {
    if (url.pathname === '/stall') response.write('a');
    if (url.pathname === '/cut') sendCut(response, 'a', { 'content-length': 9 });
    if (url.pathname === '/gzip')
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('abc').subarray(0, -4));
  });
  const fails = (path, options, message) =>
    t.throwsAsync(async () => (await request(server.origin + path, options)).text(), {
      instanceOf: NetworkError,
      message,
    });
  await Promise.all([
    fails('/silent', { headersTimeout: 50 }, /timed out waiting for a reply/),
    fails('/stall', { bodyTimeout: 50 }, /stalled/),
    fails('/cut', {}, /broke off|cut short/),
    fails('/gzip', {}, /cut short/),
  ]);
  await t.throwsAsync(request(await deadOrigin(t)), { instanceOf: NetworkError, message: /refused/ });
});

test('an abort ends a body that is being read, with its own reason', async (t) => {
  const server = await httpServer(t, (_, response) => response.write('a'));
  const stop = new AbortController();
  const reading = (await request(server.origin, { signal: stop.signal })).text();
  stop.abort(new Error('enough'));
  await t.throwsAsync(reading, { message: 'enough' });
});

test.serial('the proxy variables are followed', async (t) => {
  const server = await httpServer(t, (_, response) => response.end('direct'));
  const proxy = await httpServer(t, ({ url }, response) => response.end(`proxied ${url.href}`));
  t.teardown(() => ['HTTP_PROXY', 'no_proxy'].forEach((name) => delete process.env[name]));
  process.env.HTTP_PROXY = proxy.origin.replace('http://', '');
  t.is(await (await request(`${server.origin}/a`)).text(), `proxied ${server.origin}/a`);
  process.env.no_proxy = 'example.org, 127.0.0.1';
  t.is(await (await request(`${server.origin}/a`)).text(), 'direct');
});
