import { setImmediate as nextTurn } from 'node:timers/promises';
import test from 'ava';
import { concat, from, map, Subject, throwError } from 'rxjs';
import { contextualize } from '#operators/contextualize';
import { toQuads } from '#operators/to-quads';
import { fromJson } from '#sources/from-json';
import { UsageError } from '#src/base/errors';
import { run } from '#src/flow/run';
import { padText } from '#src/pad/pad';
import { toTriplestore } from '#src/storage/stores/sink';
import { scratch } from '../../helpers/files.js';
import { jsonLines } from '../../helpers/sherpa.js';
import { answer, holdsExactly, isWrite, journal, journals, store } from './support.js';

const fromRecords = (t, records) => fromJson(`${scratch(t, { 'a.jsonl': jsonLines(records) })}/a.jsonl`);

test('a PAD replaces the one in the store, and of two with one id the first goes', async (t) => {
  const server = await store(t, { data: padText(journal(1, 'Old')) + padText(journal(15, 'Old')) });
  const summary = await run(from([...journals(20), journal(2, 'Second')]), toTriplestore(server.options));
  t.like(summary, { pads: 20, skipped: 1, rejected: 0 });
  holdsExactly(t, server, journals(20));
});

test('a PAD that the store refuses is a reject of the flow', async (t) => {
  const server = await store(t);
  server.intercept = ({ body }, response) => body.includes('Poison') && answer(response, 400, 'Bad literal');
  const bad = journal(9, 'Poison');
  const summary = await run(from([bad, ...journals(3)]), toTriplestore(server.options));
  t.like(summary, { pads: 3, rejected: 1, rejects: [{ step: 'store', file: bad.id, content: padText(bad) }] });
  holdsExactly(t, server, journals(3));
});

test("a record's blank nodes get IRIs, so that a retry does not double them", async (t) => {
  const server = await store(t);
  server.intercept = (request, response) => {
    if (!isWrite(request) || server.store.size > 0) return false;
    server.store.load(request.body, { format: 'nq' });
    return response.destroy();
  };
  const flow = fromRecords(t, [{ part: { name: 'a' } }, { part: { name: 'b' } }]).pipe(
    contextualize({ '@vocab': 'urn:terms:' }),
    toQuads(),
  );
  await run(flow, toTriplestore({ ...server.options, graph: 'urn:records' }));
  t.is(server.store.size, 4);
  const rows = server.store.query('SELECT ?name { GRAPH <urn:records> { ?s ?p [ <urn:terms:name> ?name ] } }');
  t.deepEqual(rows.map((row) => row.get('name').value).sort(), ['a', 'b']);
});

test('a store that does not answer holds the source back', async (t) => {
  const server = await store(t);
  const pads = journals(1200);
  const { promise: held, release } = withRelease();
  const { promise: reached, release: reach } = withRelease();
  server.intercept = (request) => isWrite(request) && server.store.size > 0 && (reach(), held);
  let read = 0;
  const records = pads.map((_, index) => ({ index, filling: 'x'.repeat(2000) }));
  const flow = fromRecords(t, records).pipe(map(({ data }) => (read++, pads[data.index])));
  const running = run(flow, toTriplestore({ ...server.options, batchBytes: 20 * pads[0].nquads.length }));

  await reached;
  for (let turn = 0; turn < 2000; turn++) await nextTurn();
  t.true(read < 800, `${read} were read`);
  release();
  t.like(await running, { pads: 1200 });
  t.is(server.store.size, 1200 * pads[0].quadCount);
});

function withRelease() {
  let release;
  return { promise: new Promise((resolve) => (release = resolve)), release };
}

test('a batch that is not full leaves while the source is still open', async (t) => {
  const server = await store(t);
  const source = new Subject();
  server.intercept = (request) => void (isWrite(request) && source.complete());
  await run(concat([journal(1)], source), toTriplestore(server.options));
  holdsExactly(t, server, [journal(1)]);
});

test('what came before a failure of the flow is kept', async (t) => {
  const server = await store(t);
  const failure = new Error('the disk broke');
  const flow = concat(
    journals(3),
    throwError(() => failure),
  );
  await t.throwsAsync(run(flow, toTriplestore(server.options)), { is: failure });
  holdsExactly(t, server, journals(3));
});

test('a wrong password stops the flow before it reads, and is not shown', async (t) => {
  const server = await store(t);
  server.intercept = (_, response) => answer(response, 401, 'hunter2 is wrong');
  const flow = from(journals(1)).pipe(map(() => t.fail()));
  const sink = toTriplestore({ ...server.options, credentials: { user: 'me', password: 'hunter2' } });
  t.notRegex((await t.throwsAsync(run(flow, sink), { message: /401.*credentials/ })).message, /hunter2/);
});

test('wrong options are usage errors', async (t) => {
  const { options } = await store(t);
  for (const [wrong, message] of [
    [{ store: 'fusecki' }, /Did you mean .?fuseki/],
    [{ endpoint: '127.0.0.1:1' }, /starts with http/],
    [{ concurrency: 0 }, /concurrency must be 1 or more/],
  ]) {
    await t.throwsAsync(run(from([]), toTriplestore({ ...options, ...wrong })), { instanceOf: UsageError, message });
  }
});
