import { once } from 'node:events';
import http from 'node:http';
import test from 'ava';
import { MappingError, RecordError } from '#src/base/errors';
import { canonical, prepare, trig } from './helpers.js';

const E = 'http://e.test/';

const DOCUMENTS = {
  '/terms': { '@context': { ex: E, a: 'ex:a', n: { '@id': '@nest', '@context': { a: 'ex:na' } } } },
  '/outer': { '@context': ['terms', { b: { '@id': 'ex:b', '@context': 'outer' } }] },
  '/bare': { a: `${E}a` },
};

async function serve(t) {
  const requests = [];
  const server = http.createServer(({ url }, response) => {
    requests.push(url);
    const link = '</terms>; rel="alternate"; type="application/ld+json"';
    if (url === '/page') return response.writeHead(200, { 'content-type': 'text/html', link }).end('<p>');
    response.writeHead(url in DOCUMENTS ? 200 : 404, { 'content-type': 'application/ld+json' });
    response.end(JSON.stringify(DOCUMENTS[url]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

const read = async (prepared, record) => canonical(await prepared.toStatements(record));

test('nothing is loaded unless it is allowed', async (t) => {
  const { url, requests } = await serve(t);
  const address = `${url}/terms`;
  const message = /remote context http:\S+\/terms is not loaded.*allowRemote/;
  const contexts = [address, [{}, address], { '@import': address }, { a: { '@id': E, '@context': address } }];
  for (const engine of ['auto', 'general']) {
    for (const context of contexts) {
      t.throws(() => prepare(context, { engine }), { instanceOf: MappingError, message });
      const result = prepare({ '@vocab': E }, { engine }).toStatements({ b: { '@context': context } });
      await t.throwsAsync(result, { instanceOf: RecordError, message });
    }
  }
  t.deepEqual(requests, []);
});

test('an allowed context is loaded once, with those that it names', async (t) => {
  const { url, requests } = await serve(t);
  const prepared = prepare([`${url}/outer`, { c: 'ex:c' }], { allowRemote: true });
  t.is(prepared.fallback, 'a remote context');
  const results = await Promise.all([1, 2, 3].map(() => read(prepared, { n: { a: 1 }, b: { a: 2 }, c: 3 })));
  for (const result of results) t.deepEqual(result, trig('[] :na 1; :b [:a 2]; :c 3.'));
  t.deepEqual(requests, ['/outer', '/terms']);
});

test('records share a download, and each keeps what it adds to an import', async (t) => {
  const { url, requests } = await serve(t);
  const prepared = prepare({}, { allowRemote: true });
  for (const name of ['x', 'y']) {
    const record = { '@context': { '@import': `${url}/terms`, b: `ex:${name}` }, a: 1, b: 2 };
    t.deepEqual(await read(prepared, record), trig(`[] :a 1; :${name} 2.`));
  }
  t.deepEqual(await read(prepared, { '@context': `${url}/terms`, a: 1 }), trig('[] :a 1.'));
  t.deepEqual(requests, ['/terms']);
});

test('a page may link to its context', async (t) => {
  const { url } = await serve(t);
  t.deepEqual(await read(prepare(`${url}/page`, { allowRemote: true }), { a: 1 }), trig('[] :a 1.'));
});

test('a context that cannot be loaded is the fault of whatever names it', async (t) => {
  const { url } = await serve(t);
  const options = { allowRemote: true };
  await t.throwsAsync(prepare(`${url}/gone`, options).toStatements({}), {
    instanceOf: MappingError,
    message: /^context.jsonld: the remote context \S+\/gone cannot be loaded: .*404/,
  });
  await t.throwsAsync(prepare({}, options).toStatements({ '@context': `${url}/bare` }), {
    instanceOf: RecordError,
    message: /bare cannot be loaded: it has no @context/,
  });
});
