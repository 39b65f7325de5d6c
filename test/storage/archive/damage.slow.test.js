import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { withArchive } from '#src/storage/archive/archive';
import { scratch } from '../../helpers/files.js';
import { sherpaRecord, sherpaRecords, workplace } from '../../helpers/sherpa.js';

async function filled(t, records = 50) {
  const place = workplace(t);
  await place.flow(sherpaRecords(records));
  const data = place.file('data/archive/data.mdb');
  return { ...place, data, format: place.file('data/archive/format.json'), whole: fs.readFileSync(data) };
}

test('a data file that is missing or no database is named as damaged', async (t) => {
  const { call, data } = await filled(t, 1);
  for (const content of ['not a database', Buffer.alloc(100_000), undefined]) {
    if (content) fs.writeFileSync(data, content);
    else fs.rmSync(data);
    const { status, stderr } = await call(['export']);
    t.is(status, 1);
    t.regex(stderr, /is damaged.*Restore it/);
  }
});

test('a copy that was cut short is refused untouched, by readers and writers', async (t) => {
  const { call, data, whole } = await filled(t);
  for (const length of [0, 4096, whole.length >> 1, whole.length - 1]) {
    fs.writeFileSync(data, whole.subarray(0, length));
    for (const command of ['export', 'unify']) {
      const { status, stderr } = await call([command]);
      t.is(status, 1, `${command} on ${length} bytes`);
      t.regex(stderr, /is damaged.*Restore it/);
    }
    t.true(fs.readFileSync(data).equals(whole.subarray(0, length)));
  }
});

test('an older, smaller data file that is put back opens', async (t) => {
  const { call, flow, data, whole } = await filled(t, 2);
  await flow(sherpaRecords(100));
  t.true(fs.statSync(data).size > whole.length);
  fs.writeFileSync(data, whole);
  t.like((await call(['status', '--json'])).summary, { pads: 2 });
});

test('a whole file opens although LMDB left its last, free pages unwritten', async (t) => {
  const folder = scratch(t);
  const size = () => fs.statSync(path.join(folder, 'data.mdb')).size;
  const claimed = await withArchive(folder, { write: true }, (archive) => {
    const table = archive.table('notes', { encoding: 'binary' });
    for (const round of [1, 2, 3]) table.putSync('kept', Buffer.from([round]));
    archive.transaction(() => {
      table.putSync('passing', Buffer.alloc(500_000));
      table.removeSync('passing');
    });
    const { lastPageNumber, pageSize } = table.getStats();
    return (lastPageNumber + 1) * pageSize;
  });
  t.true(process.platform === 'win32' || size() < claimed);
  t.is(await withArchive(folder, {}, (archive) => archive.table('notes', { encoding: 'binary' }).get('kept')[0]), 3);
});

test('PADs whose format file is missing are kept, and the error says how to get them back', async (t) => {
  const { call, flow, data, format, whole } = await filled(t, 2);
  fs.rmSync(format);
  for (const content of [whole.subarray(0, -1), whole]) {
    fs.writeFileSync(data, content);
    const { status, stderr } = await flow([sherpaRecord(3)]);
    t.is(status, 1);
    t.regex(stderr, /has data but no format\.json/);
    t.true(fs.readFileSync(data).equals(content));
  }
  fs.writeFileSync(format, '{"format":1}');
  t.like((await call(['status', '--json'])).summary, { pads: 2 });
});

test('an archive whose making was cut short is made anew', async (t) => {
  const folder = scratch(t);
  await withArchive(folder, { write: true }, () => {});
  const empty = fs.readFileSync(path.join(folder, 'data.mdb'));
  for (const length of [0, 100, 4096, 8192, empty.length]) {
    fs.rmSync(path.join(folder, 'format.json'));
    fs.writeFileSync(path.join(folder, 'data.mdb'), empty.subarray(0, length));
    t.is(await withArchive(folder, { write: true }, ({ pads }) => pads.total().pads), 0);
  }
});

test('one write is enough for a data file to be kept', async (t) => {
  const folder = scratch(t);
  await withArchive(folder, { write: true }, ({ sources }) => sources.putSync('test', { title: 'Test' }));
  fs.rmSync(path.join(folder, 'format.json'));
  await t.throwsAsync(
    withArchive(folder, { write: true }, () => {}),
    { message: /has data but no format\.json/ },
  );
});
