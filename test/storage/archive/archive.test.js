import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { concat, from, lastValueFrom, throwError, toArray } from 'rxjs';
import { fromArchive } from '#sources/from-archive';
import { Archive, withArchive } from '#src/storage/archive/archive';
import { run } from '#src/flow/run';
import { padText } from '#src/pad/pad';
import { toArchive } from '#src/storage/sinks/to-archive';
import { ROOT, scratch } from '../../helpers/files.js';
import { build } from '../../helpers/pads.js';

const padOf = (id, name = 'J', { date = '', ...options } = {}) =>
  build(`sub:platform schema:name "${name}" . sub:assertion dcterms:created "${date}" .`, { id, ...options }).pad;
const store = (folder, pads, options) => run(from(pads), toArchive(folder, options));
const stored = async (folder, options) =>
  (await lastValueFrom(fromArchive(folder, options).pipe(toArray()))).map(padText);

test('added, changed and unchanged PADs are told apart, and an unchanged one keeps its bytes', async (t) => {
  const folder = scratch(t);
  t.like(await store(folder, [padOf(1), padOf(2)]), { added: 2, changed: 0, unchanged: 0, removed: 0 });
  const later = { converted: new Date() };
  const again = [padOf(1, 'J', later), padOf(2, 'K', later), padOf(3, 'J', later)];
  t.like(await store(folder, again), { pads: 3, added: 1, changed: 1, unchanged: 1 });
  t.deepEqual((await stored(folder)).sort(), [padOf(1), again[1], again[2]].map(padText).sort());
  t.deepEqual(await withArchive(folder, {}, ({ pads }) => pads.total()), { pads: 3, quads: 3 * again[0].quadCount });
});

test('of records with one key the latest wins in any order, and a re-run changes nothing', async (t) => {
  const dates = ['', '2021-06-01', '2021-06-01T10:00:00'];
  for (const order of ['012', '021', '102', '120', '201', '210']) {
    const folder = scratch(t);
    const versions = (converted) => [...order].map((index) => padOf(1, `v${index}`, { date: dates[index], converted }));
    const winner = padOf(1, 'v2', { date: dates[2] });
    t.like(await store(folder, versions(new Date(0))), {
      read: 3,
      pads: 1,
      skipped: 2,
      added: 1,
      changed: 0,
      quads: winner.quadCount,
    });
    t.like(await store(folder, versions(new Date())), { pads: 1, skipped: 2, added: 0, changed: 0, unchanged: 1 });
    t.deepEqual(await stored(folder), [padText(winner)]);
  }
});

test("a prune removes only the source's unmet PADs, after a complete run, and not over half of them", async (t) => {
  const folder = scratch(t);
  const pads = [1, 2, 3, 4].map((id) => padOf(id));
  await store(folder, [...pads, padOf(1, 'J', { source: 'other' })]);
  const prune = { prune: 'test' };

  await t.throwsAsync(
    run(
      concat(
        from(pads.slice(1)),
        throwError(() => new Error('cut')),
      ),
      toArchive(folder, prune),
    ),
  );
  await t.throwsAsync(store(folder, [pads[0], ...[5, 6, 7].map((id) => padOf(id))], prune), {
    message: /lacks 3 of the 4 PADs/,
  });
  t.is((await stored(folder)).length, 8);
  t.like(await store(folder, pads, prune), { removed: 3 });
  t.like(await store(folder, [], { ...prune, force: true }), { removed: 4 });
  t.is((await stored(folder, { source: 'other' })).length, 1);
});

test('a transaction that fails leaves nothing behind', async (t) => {
  await withArchive(scratch(t), { write: true }, (archive) => {
    const write = (pad) => () => {
      archive.pads.put(pad);
      if (!pad.hash) throw new Error('midway');
    };
    t.throws(() => archive.transaction(write({ ...padOf(1), hash: '' })), { message: 'midway' });
    archive.transaction(write(padOf(2)));
    t.deepEqual([...archive.pads.all()], [padOf(2)]);
    t.is(archive.pads.total().pads, 1);
  });
});

test('a second writer is told that the archive is busy, readers go on, and a killed writer frees it', async (t) => {
  const folder = scratch(t);
  await store(folder, [padOf(1)]);
  const hold = `const { Archive } = await import('#src/storage/archive/archive');
    Archive.open(process.argv[1], { write: true }); console.log('held'); setInterval(() => {}, 1000);`;
  const writer = spawn(process.execPath, ['--input-type=module', '-e', hold, folder], { cwd: ROOT });
  t.teardown(() => writer.kill('SIGKILL'));
  await once(writer.stdout, 'data');

  t.throws(() => Archive.open(folder, { write: true }), { message: new RegExp(`is busy: process ${writer.pid} `) });
  t.is((await stored(folder)).length, 1);
  writer.kill('SIGKILL');
  await once(writer, 'exit');
  t.like(await store(folder, [padOf(2)]), { added: 1 });
});

test('an archive of a newer format is refused untouched', async (t) => {
  const folder = scratch(t);
  await store(folder, [padOf(1)]);
  fs.writeFileSync(path.join(folder, 'format.json'), '{"format":3}');
  const snapshot = () =>
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'base64')]);
  const before = snapshot();
  for (const write of [true, false])
    t.throws(() => Archive.open(folder, { write }), { message: /format 3.*upgrade padflow/ });
  t.deepEqual(snapshot(), before);
});
