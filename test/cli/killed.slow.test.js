import { createHash } from 'node:crypto';
import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import { withArchive } from '#src/storage/archive/archive';
import { startPadflow } from '../helpers/cli.js';
import { FIXED_CLOCK, jsonLines, sherpaRecord, sherpaRecords, workplace } from '../helpers/sherpa.js';

const RUNS = 30;

const contentOf = (folder) =>
  withArchive(folder, {}, ({ pads, unified }) => {
    const hash = createHash('sha256');
    for (const table of [pads, unified]) for (const { nquads } of table.all()) hash.update(nquads);
    return { hash: hash.digest('hex'), pads: pads.total(), unified: unified.total() };
  });

test(`${RUNS} runs that are killed at random moments and resumed each end as an unbroken run does`, async (t) => {
  const records = sherpaRecords(600);
  const changed = records
    .slice(100)
    .map((record) => (record.id % 3 ? record : sherpaRecord(record.id, { title: 'Renamed' })));
  const { call, file, folder } = workplace(t, {
    'old/sherpa/a.jsonl': jsonLines(records),
    'new/sherpa/a.jsonl': jsonLines(changed),
  });
  const flow = (input, data) => ['flow', '--source=all', `--input=${input}`, `--data=${data}`, '--prune', '--quiet'];

  await call(flow('old', 'before'));
  const started = performance.now();
  await call(flow('new', 'unbroken'));
  const duration = performance.now() - started;
  const expected = await contentOf(file('unbroken/archive'));
  t.like(expected, { pads: { pads: 500 }, unified: { pads: 500 } });

  let killed = 0;
  const moments = fc.sample(fc.noBias(fc.integer({ min: 25, max: 100 })), { seed: 1, numRuns: RUNS });
  for (const [run, percent] of moments.entries()) {
    // Half of them start from nothing, and half change and prune what is there.
    if (run % 2) fs.cpSync(file('before'), file('data'), { recursive: true });
    const { child, done } = startPadflow(flow('new', 'data'), { cwd: folder, env: FIXED_CLOCK });
    const timer = setTimeout(() => child.kill('SIGKILL'), (duration * percent) / 100);
    if ((await done).signal) killed++;
    clearTimeout(timer);

    const { status, stderr } = await call(flow('new', 'data'));
    t.is(status, 0);
    t.regex(stderr, /^(?:.*the prune removed 100 of its 600 PADs.*\n)?$/);
    t.deepEqual(await contentOf(file('data/archive')), expected, `killed at ${percent}%`);
    fs.rmSync(file('data'), { recursive: true });
  }
  t.true(killed > 0);
  t.log(`${killed} of the runs were killed before their end`);
});
