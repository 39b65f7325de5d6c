import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { concat, EMPTY, filter, firstValueFrom, from, lastValueFrom, NEVER, of, throwError } from 'rxjs';
import { batch } from '#operators/batch';
import { constructPad } from '#operators/construct-pad';
import { contextualize } from '#operators/contextualize';
import { logQuads } from '#operators/log-quads';
import { logRecord } from '#operators/log-record';
import { mapAsync } from '#operators/map-async';
import { toQuads } from '#operators/to-quads';
import { fromJson } from '#sources/from-json';
import { run } from '#src/flow/run';
import { intoArray } from '#src/storage/sinks/into-array';
import { scratch } from '../helpers/files.js';
import { ATTRIBUTION, linesOf } from '../helpers/pads.js';

const CONTEXT = { '@vocab': 'https://example.org/', self: '@id' };
const QUERY = 'CONSTRUCT { sub:platform prism:issn ?issn } WHERE { ?journal <https://example.org/issn> ?issn }';
const RECORDS = [
  { id: 1, issn: '2050-084X' },
  { issn: '0028-0836' },
  { id: 3 },
  { id: 4, self: 4 },
  { id: 5, issn: '1111-1111' },
  { id: 6, issn: '0028-0836', hidden: true },
];

const flow = (engine) =>
  fromJson({ value: RECORDS }).pipe(
    filter(({ data }) => !data.hidden),
    contextualize(CONTEXT, { engine }),
    toQuads(),
    constructPad({ ...ATTRIBUTION, key: 'id', queries: QUERY, engine }),
    batch(),
  );

for (const engine of ['auto', 'general']) {
  test(`a bad record is rejected alone, and the counts add up (${engine})`, async (t) => {
    const pads = [];
    const warned = [];
    const summary = await run(flow(engine), intoArray(pads), { onWarning: ({ position }) => warned.push(position) });
    t.like(summary, {
      read: 6,
      pads: 2,
      skipped: 2,
      rejected: 2,
      warnings: 1,
      quads: pads[0].quadCount + pads[1].quadCount,
    });
    t.like(summary.rejects, [
      { position: 2, step: 'constructPad', cause: 'the record has no "id"', content: RECORDS[1] },
      { position: 4, step: 'toQuads', content: RECORDS[3] },
    ]);
    t.deepEqual(warned, [5]);
    t.true(linesOf(pads[0]).includes('sub:platform prism:issn "2050-084X"'));
  });
}

test('the rejects file holds the last complete run, and a broken run only adds to it', async (t) => {
  const rejects = path.join(scratch(t), 'deep/rejects.jsonl');
  const steps = () =>
    fs
      .readFileSync(rejects, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).step);
  await run(flow(), intoArray([]), { rejects });
  await t.throwsAsync(
    run(
      concat(
        flow(),
        throwError(() => new Error('cut')),
      ),
      intoArray([]),
      { rejects },
    ),
  );
  t.deepEqual(steps(), ['constructPad', 'toQuads']);
  await run(EMPTY, intoArray([]), { rejects });
  t.deepEqual(fs.readdirSync(path.dirname(rejects)), []);
});

test('with no run to keep it, a bad record ends the stream', async (t) => {
  await t.throwsAsync(lastValueFrom(flow()), { name: 'RecordError', message: /record 2.*has no "id"/ });
});

test('what came before a failure reaches the sink, which learns that the run is not complete', async (t) => {
  const seen = [];
  const sink = {
    open: () => ({ write: (items) => void seen.push(...items), close: ({ complete }) => void seen.push(complete) }),
  };
  const failing = concat(
    of(1, 2, 3),
    throwError(() => new Error('cut')),
  );
  await t.throwsAsync(
    run(
      failing.pipe(
        mapAsync(async (each) => each),
        batch(),
      ),
      sink,
    ),
    { message: 'cut' },
  );
  t.deepEqual(seen, [1, 2, 3, false]);
});

test('a failing sink or callback ends the run', async (t) => {
  const sink = { open: () => ({ write: () => Promise.reject(new Error('refused')), close() {} }) };
  await t.throwsAsync(run(concat(of(1), NEVER), sink), { message: 'refused' });
  await t.throwsAsync(run(of(1).pipe(mapAsync(() => JSON.parse('{'))), intoArray([])), { name: 'SyntaxError' });
});

test('a mapping that is not valid is reported when the flow is built', (t) => {
  t.throws(() => constructPad({ ...ATTRIBUTION, key: 'id', queries: 'CONSTRUCT {\n ?a ?b }' }), {
    name: 'MappingError',
    message: /^query 1:2:/,
  });
  const file = path.join(scratch(t, { 'context.jsonld': '{\n "a": 1,,\n}' }), 'context.jsonld');
  t.throws(() => contextualize(file), { name: 'MappingError', message: /context\.jsonld:2:9: not valid JSON/ });
});

test('batch fills by count and by bytes, and lets a slow source through', async (t) => {
  const pad = { nquads: new Uint8Array(60) };
  t.deepEqual(await firstValueFrom(from([1, 2, 3]).pipe(batch(2))), [1, 2]);
  t.is((await firstValueFrom(from([pad, pad, pad]).pipe(batch({ bytes: 100 })))).length, 2);
  t.deepEqual(await firstValueFrom(concat(of(1), NEVER).pipe(batch({ wait: 1 }))), [1]);
});

test('records and quads are logged as they pass, each record with blank nodes of its own', async (t) => {
  const logged = [];
  const log = (text) => logged.push(text);
  const records = [];
  const source = fromJson({ value: [{ name: 'a\x9b' }, { name: 'b' }] });
  await run(source.pipe(logRecord(log), contextualize(CONTEXT), toQuads(), logQuads(log)), intoArray(records));
  t.regex(logged[0], /record 1.*\n\{\n {2}"name": "a\ufffd"/);
  t.regex(logged[3], /record 2.*\n_:\S+ <https:\/\/example.org\/name> "b" \.$/);
  t.false(records[0].quads[0].subject.equals(records[1].quads[0].subject));
});
