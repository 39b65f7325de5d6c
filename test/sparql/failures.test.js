import test from 'ava';
import { SparqlClient } from '#src/sparql/client';
import * as errors from '#src/sparql/errors';
import { all, sparqlServer } from '../helpers/sparql-server.js';

const SELECT = 'SELECT * { ?s ?p ?o }';
const JSON_TYPE = { 'content-type': 'application/sparql-results+json' };
const START = '{"head":{"vars":["a"]},"results":{"bindings":[{"a":{"type":"uri","value":"urn:a"}}';
const WHOLE = `${START}]}}`;
const trace = (exception) =>
  `SPARQL-QUERY: queryStr=${SELECT}\n${exception}\n\tat java.util.concurrent.FutureTask.get(FutureTask.java:205)\n`;

/** The error of a SELECT against a server that answers as `answer` does. */
async function failure(t, answer, options, run = (client) => all(client.select(SELECT))) {
  const server = await sparqlServer(t, { intercept: (request, response) => (answer(response, request), true) });
  return t.throwsAsync(run(new SparqlClient({ endpoint: server.url, ...options })), { instanceOf: errors.SparqlError });
}

test('a bad query carries the message of a real parser', async (t) => {
  const { url } = await sparqlServer(t);
  const error = await t.throwsAsync(new SparqlClient({ endpoint: url }).query('SELEC * {}'), {
    instanceOf: errors.SparqlQueryError,
  });
  t.like(error, { status: 400, endpoint: url, transient: false });
  t.regex(error.serverMessage, /^error at 1:/);
  t.true(error.message.startsWith(`${url} answered 400 Bad Request: error at 1:`));
});

for (const [status, body, name, serverMessage = body, transient = false] of [
  [401, 'Who are you?', 'SparqlAuthError'],
  [403, '{"exception":"No token","query":"…"}', 'SparqlAuthError', 'No token'],
  [404, '<html><title>No such dataset</title><body>…</body></html>', 'SparqlNotFoundError', 'No such dataset'],
  [413, 'Too\x1b[31m large', 'SparqlError', 'Too [31m large'],
  [500, 'Disk failure', 'SparqlServerError', undefined, true],
  [
    500,
    trace('java.util.concurrent.TimeoutException'),
    'SparqlTimeoutError',
    'java.util.concurrent.TimeoutException',
    true,
  ],
  [
    500,
    'Virtuoso 42000 Error SR186:SECURITY: No permission\n\nSPARQL query:\n…',
    'SparqlAuthError',
    'Virtuoso 42000 Error SR186:SECURITY: No permission',
  ],
  [503, 'Query timed out', 'SparqlTimeoutError', undefined, true],
  [504, 'Upstream', 'SparqlTimeoutError', undefined, true],
]) {
  test(`${status} "${serverMessage}" is a ${name}`, async (t) => {
    t.like(await failure(t, (response) => response.writeHead(status).end(body)), {
      name,
      status,
      serverMessage,
      transient,
    });
  });
}

test('Retry-After is passed on', async (t) => {
  const error = await failure(t, (response) => response.writeHead(429, { 'retry-after': '7' }).end());
  t.like(error, { name: 'SparqlServerError', retryAfter: 7000, transient: true });
});

for (const [title, headers, body, expected = {}] of [
  ['JSON that stops between rows', JSON_TYPE, START],
  ['JSON that lacks its last brace', JSON_TYPE, WHOLE.slice(0, -1)],
  ['JSON with text after it', JSON_TYPE, `${WHOLE}\nOut of memory`, { serverMessage: 'Out of memory' }],
  ['an empty body', JSON_TYPE, ''],
  ['XML that stops', {}, '<sparql><head/><results><result></result>'],
  [
    'a Java trace in the middle of a string',
    JSON_TYPE,
    `${START},{"a":{"type":"uri","value":"urn:${trace('java.util.concurrent.TimeoutException')}`,
    { serverMessage: 'java.util.concurrent.TimeoutException', transient: true },
  ],
  ['X-SPARQL-MaxRows', { 'x-sparql-maxrows': '10000' }, WHOLE, { rowLimit: 10000, transient: false }],
  [
    'X-SQL-State',
    { 'x-sql-state': 'S1TAT', 'x-sql-message': 'RC...: incomplete' },
    WHOLE,
    { serverMessage: 'RC...: incomplete' },
  ],
]) {
  test(`200 with ${title} is cut short`, async (t) => {
    t.like(await failure(t, (response) => response.writeHead(200, headers).end(body)), {
      name: 'SparqlCutShortError',
      status: 200,
      ...expected,
    });
  });
}

test('Turtle that stops in a statement is cut short', async (t) => {
  const answer = (response) =>
    response.writeHead(200, { 'content-type': 'text/turtle' }).end('<urn:a> <urn:b> <urn:c> ;');
  t.is(
    (await failure(t, answer, {}, (client) => all(client.construct('DESCRIBE <urn:a>')))).name,
    'SparqlCutShortError',
  );
});

test('a connection lost in the body is cut short, also for a raw reply', async (t) => {
  const answer = (response) => response.write(START, () => response.socket.end());
  t.is((await failure(t, answer)).name, 'SparqlCutShortError');
  t.is(
    (await failure(t, answer, {}, async (client) => all((await client.raw(SELECT)).body))).name,
    'SparqlCutShortError',
  );
});

test('a connection lost before the reply is a connection error', async (t) => {
  const error = await failure(t, (response) => response.destroy());
  t.like(error, { name: 'SparqlConnectionError', transient: true, status: undefined });
  t.regex(error.message, /^http:\S+\/sparql gave no answer: the connection broke off$/);
});

test('silence before or within the reply is a time-out', async (t) => {
  const found = await Promise.all(
    [() => {}, (response) => response.write(START)].map((answer) => failure(t, answer, { timeout: 100 })),
  );
  t.deepEqual(
    found.map(({ name }) => name),
    ['SparqlTimeoutError', 'SparqlTimeoutError'],
  );
});

test('a page or an object that is no answer is not taken for an empty one', async (t) => {
  const page = await failure(t, (response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<title>Log in</title>'),
  );
  t.like(page, { name: 'SparqlError', serverMessage: 'Log in' });
  t.regex((await failure(t, (response) => response.end('{"status":"up"}'))).message, /may not be a SPARQL endpoint/);
});

test('redirects end at the limit', async (t) => {
  let hops = 0;
  const error = await failure(t, (response) => response.writeHead(307, { location: `/${++hops}` }).end(), {
    maxRedirects: 2,
  });
  t.regex(error.message, /more than 2 redirects/);
  t.is(hops, 3);
});
