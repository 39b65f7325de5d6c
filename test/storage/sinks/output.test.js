import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Output, writeAll } from '#src/storage/sinks/output';
import { scratch } from '../../helpers/files.js';

test('a file that is replaced keeps its mode, and a link to it stays a link', async (t) => {
  const folder = scratch(t);
  const [file, link] = ['file', 'link'].map((name) => path.join(folder, name));
  fs.symlinkSync('file', link);
  await writeAll(link, ['first']);
  fs.chmodSync(file, 0o660);
  await writeAll(link, ['second']);
  t.is(fs.readFileSync(file, 'utf8'), 'second');
  t.is(fs.statSync(file).mode & 0o777, 0o660);
  t.true(fs.lstatSync(link).isSymbolicLink());
});

test('an unfinished output does not touch the file, and the next removes its draft', async (t) => {
  const folder = scratch(t);
  const file = path.join(folder, 'out.csv');
  await writeAll(file, ['good']);
  const unfinished = new Output(file);
  await unfinished.write([Buffer.from('a fragment')]);
  t.is(fs.readFileSync(file, 'utf8'), 'good');
  await writeAll(file, ['better']);
  t.deepEqual(fs.readdirSync(folder), ['out.csv']);
  await t.throwsAsync(unfinished.close({ complete: true }), { message: /out\.csv was not written/ });
  t.is(fs.readFileSync(file, 'utf8'), 'better');
});
