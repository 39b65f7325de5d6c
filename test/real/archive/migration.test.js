import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import { padText } from '#src/pad/pad';
import { withArchive } from '#src/storage/archive/archive';
import { checkFormat } from '#src/storage/archive/format';
import { ROOT, scratch } from '../../helpers/files.js';
import { journalTable } from '../../helpers/tables.js';

// It says when its modules are loaded, so that the kills fall within the migration and not before it.
const WRITER = `
  import { Archive } from '#src/storage/archive/archive';
  console.log('starting');
  const archive = Archive.open(process.argv[1], { write: true });
  await archive.close();`;

async function startWriter(t) {
  const folder = scratch(t);
  fs.cpSync(path.join(ROOT, 'test/data/archive-1'), folder, { recursive: true });
  const before = await contentOf(folder);
  const child = spawn(process.execPath, ['--input-type=module', '-e', WRITER, folder], { cwd: ROOT });
  const ended = once(child, 'exit');
  await once(child.stdout, 'data');
  return { folder, before, child, ended };
}

const contentOf = (folder, options = {}) =>
  withArchive(folder, options, (archive) => ({
    pads: Array.from(archive.pads.all(), padText),
    unified: Array.from(archive.unified.all(), padText),
    table: [...journalTable(archive)],
    others: ['mirrors', 'mirrors.pads', 'sources', 'unify.clusters'].map((name) => [...archive.table(name).getRange()]),
  }));

const isMigrated = (folder) =>
  withArchive(folder, {}, ({ revisions, unified }) => revisions.areKept && unified.texts.isMigrated);

test('an archive of format 1 migrates whole, also when killed at 20 random moments', async (t) => {
  const whole = await startWriter(t);
  const started = performance.now();
  await whole.ended;
  const duration = performance.now() - started;
  t.true(await isMigrated(whole.folder));

  let halfDone = 0;
  for (const percent of fc.sample(fc.noBias(fc.nat(100)), { seed: 18, numRuns: 20 })) {
    const { folder, before, child, ended } = await startWriter(t);
    await sleep((duration * percent) / 100);
    child.kill('SIGKILL');
    await ended;
    if (checkFormat(folder).version === 2 && !(await isMigrated(folder))) halfDone++;
    t.deepEqual(await contentOf(folder), before);
    t.deepEqual(await contentOf(folder, { write: true }), before);
    t.true(await isMigrated(folder));
    t.deepEqual(await contentOf(folder), before);
  }
  t.log(`${halfDone} kills left the migration half done`);
  t.true(halfDone > 0);
});
