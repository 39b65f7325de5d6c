import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { issnl } from '#sources/issnl/index';
import { sherpa } from '#sources/sherpa/index';
import { rejectContent } from '#src/ingest/input/parse-record';
import { readRawRecords } from '#src/ingest/input/read';
import { decodeRecord, encodeRecord } from '#src/convert/queue/protocol';
import { RangeFinder, readRange } from '#src/convert/queue/ranges';
import { cutShards } from '#src/convert/queue/shards';
import { defaultReader } from '#src/ingest/source/default-reader';
import { issnFor } from '../../../bench/corpus.js';
import { scratch } from '../../helpers/files.js';
import { jsonLines, sherpaRecords } from '../../helpers/sherpa.js';

const RECORDS = sherpaRecords(2500);
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
const anyTable = defaultReader({ key: ['id'] });

const plain = (records) =>
  records.map((record) =>
    JSON.stringify([record.file, record.position, record.line, record.fault, rejectContent(record)]),
  );

async function shardsOf(inputs, reader, limit) {
  const finder = new RangeFinder();
  const shards = [];
  for await (const shard of cutShards(readRawRecords(inputs, reader), limit))
    shards.push({ ...shard, range: await finder.rangeOf(shard) });
  return shards;
}

const fileOf = (t, content, name = 'input') => path.join(scratch(t, { [name]: content }), name);

const byRange = test.macro({
  title: (what) => `${what}: every shard is a byte range that gives its records, positions and lines`,
  async exec(t, reader, content, name) {
    const shards = await shardsOf(fileOf(t, content, name), reader);
    t.is(shards.length, 3);
    for (const { records, range } of shards) t.deepEqual(plain(await readRange(range, reader)), plain(records));
    t.true(shards[1].range.end - shards[1].range.start < Buffer.byteLength(content) * 0.6);
  },
});

test('JSON Lines', byRange, sherpa.reader, jsonLines(RECORDS));
test(
  'JSON Lines with a mark, CRLF, blank lines, and broken lines at the edges of shards',
  byRange,
  sherpa.reader,
  `\ufeff\n${jsonLines(RECORDS.toSpliced(999, 0, '{"id": [', '{"id" 1}', '', ''))}`.trimEnd().replaceAll('\n', '\r\n'),
);
test('a pretty-printed array', byRange, sherpa.reader, JSON.stringify(RECORDS, undefined, 2));
test('a pretty-printed page', byRange, sherpa.reader, JSON.stringify({ items: RECORDS }, undefined, 1));
test(
  'a Windows-1252 table with a title, cells of several lines and a broken row',
  byRange,
  anyTable,
  Buffer.from(
    `sep=;\nOur titles\nid;title;note\n${numbers(2500)
      .map((id) => (id === 1500 ? '1500;a;b;c;d\n' : `${id};Revue ${id} générale;"one\n${id};two"\n`))
      .join('')}`,
    'latin1',
  ),
);
test(
  'an ISSN-L table, whose date is in its name',
  byRange,
  issnl.reader,
  `ISSN\tISSN-L\n${numbers(2500)
    .map((number) => `${issnFor(number)}\t${issnFor(number + 1)}\n`)
    .join('')}`,
  '20261101.ISSN-to-ISSN-L.txt',
);

const throughRedis = test.macro({
  title: (what) => `${what} has no ranges, and its records come whole through their encoding`,
  async exec(t, content) {
    const shards = await shardsOf(fileOf(t, content), sherpa.reader);
    t.deepEqual(
      shards.slice(0, 3).map(({ range }) => range),
      [undefined, undefined, undefined],
    );
    const lines = shards.map(({ records }) => records.map(encodeRecord).join('\n')).join('\n');
    t.is(jsonLines(lines.split('\n').map(decodeRecord).map(rejectContent)), jsonLines(RECORDS));
  },
});

test('gzip', throughRedis, gzipSync(jsonLines(RECORDS)));
test('UTF-16', throughRedis, Buffer.from(`\ufeff${jsonLines(RECORDS)}`, 'utf16le'));
test('an array on one line', throughRedis, JSON.stringify(RECORDS));
test('a file with CR for line ends', throughRedis, jsonLines(RECORDS).replaceAll('\n', '\r'));

test('a shard that spans files has no range, and a file given twice has its ranges twice', async (t) => {
  const file = fileOf(t, jsonLines(RECORDS));
  const shards = await shardsOf([file, file], sherpa.reader);
  t.deepEqual(
    shards.map(({ range }) => range?.first.line),
    [1, 1001, undefined, 501, 1501],
  );
  t.deepEqual(plain(await readRange(shards[4].range, sherpa.reader)), plain(shards[4].records));
});

test('a range is not trusted where the file is another, or missing', async (t) => {
  const file = fileOf(t, jsonLines(RECORDS));
  const [first, second] = await shardsOf(file, sherpa.reader);
  fs.writeFileSync(file, jsonLines(RECORDS).replace('Test 1500', 'Tent 1500'));
  t.is((await readRange(first.range, sherpa.reader)).length, 1000);
  await t.throwsAsync(readRange(second.range, sherpa.reader), { message: /other records/ });
  fs.rmSync(file);
  await t.throwsAsync(readRange(first.range, sherpa.reader), { message: /does not see/ });
});

test('a range is not trusted where the reader carries something from row to row', async (t) => {
  const fillsDown = {
    async *read(file, context) {
      let publisher;
      for await (const rows of anyTable.read(file, context))
        yield rows.map((row) => ({ ...row, content: { publisher: (publisher = row.content.publisher ?? publisher) } }));
    },
  };
  const rows = numbers(1500).map((id) => `${id},${id === 1 ? 'Stillwater' : ''}\n`);
  const [, second] = await shardsOf(fileOf(t, `id,publisher\n${rows.join('')}`), fillsDown);
  await t.throwsAsync(readRange(second.range, fillsDown), { message: /other records/ });
});

test('a file whose ranges are misread again and again gets no more', async (t) => {
  const finder = new RangeFinder();
  const starts = [];
  for await (const shard of cutShards(readRawRecords(fileOf(t, jsonLines(sherpaRecords(4001))), sherpa.reader))) {
    const range = await finder.rangeOf(shard);
    starts.push(range?.first.position);
    if (range) finder.learn(range, false);
  }
  t.deepEqual(starts, [1, 1001, 2001, undefined, undefined]);
});

test('shards end at the limit, and at a few megabytes', async (t) => {
  const sizes = async (records, limit) =>
    (await shardsOf(fileOf(t, jsonLines(records)), sherpa.reader, limit)).map((shard) => shard.records.length);
  t.deepEqual(await sizes(RECORDS, 1001), [1000, 1]);
  t.deepEqual(await sizes(RECORDS, 0), []);
  t.deepEqual(await sizes(sherpaRecords(5).map((record) => ({ ...record, filler: 'x'.repeat(2 << 20) }))), [2, 2, 1]);
});

test('the records before a fault still make a shard', async (t) => {
  const file = fileOf(t, JSON.stringify(RECORDS.slice(0, 1200)).slice(0, -20));
  const sizes = [];
  const cut = async () => {
    for await (const { records } of cutShards(readRawRecords(file, sherpa.reader))) sizes.push(records.length);
  };
  await t.throwsAsync(cut, { name: 'InputError' });
  t.deepEqual(sizes, [1000, 199]);
});
