import test from 'ava';
import { BUILT_IN_SOURCES } from '#sources/index';
import { Converter } from '#src/convert/converter';
import { fastPathFor } from '#src/convert/fast-path';
import { rejectContent } from '#src/ingest/input/parse-record';
import { readRawRecords } from '#src/ingest/input/read';
import { fixture, sample, sampleTest } from '../helpers/files.js';

const OPTIONS = { converted: new Date(0) };

async function recordsIn(folder, reader) {
  const records = [];
  for await (const group of readRawRecords(folder, reader)) records.push(...group);
  return records;
}

async function convertsAlike(t, source, records) {
  const sources = [source, { ...source, decidingKeys: undefined }];
  const [short, long] = sources.map((each) => new Converter(each, OPTIONS));
  const converted = await short.convert(records);
  t.deepEqual(converted, await long.convert(records));
  return converted;
}

const mostTakeIt = test.macro(async (t, source, folder) => {
  const records = await recordsIn(folder, source.reader);
  await convertsAlike(t, source, records);
  const fastPath = fastPathFor(source, new Converter(source, OPTIONS).context.scope);
  // Two kinds are reshaped, and so are parsed: OpenAlex's venues of 2022, and Sherpa's records with several titles.
  const isReshaped = ({ id, title }) => /\/V\d+$/.test(id) || title?.length > 1;
  const current = records.filter((raw) => !isReshaped(rejectContent(raw)));
  t.true(current.length > 0);
  t.deepEqual(current.filter((raw) => !fastPath(raw)).map(rejectContent), []);
});

for (const source of BUILT_IN_SOURCES.filter(({ decidingKeys }) => decidingKeys)) {
  test(`the ${source.name} fixtures take the fast path, to the same PADs`, mostTakeIt, source, fixture(source.name));
  sampleTest(
    `real ${source.name} records take the fast path, to the same PADs`,
    mostTakeIt,
    source,
    sample(source.name),
  );

  test(`odd ${source.name} records give the same PADs, rejects and notices with the fast path as without`, async (t) => {
    const record = rejectContent((await recordsIn(fixture(source.name), source.reader)).at(-1));
    const keys = [...Object.keys(record), 'name', 'repository_metadata', 'error', '@context', '@id', '__proto__'];
    const values = [undefined, null, '', ' 12 ', 'V12', 12, -1, 1.5, [], [12], [1, 2], {}, [{}], { url: null }];
    const odd = [record, { id: record.id }].flatMap((base) =>
      keys.flatMap((key) => values.map((value) => Buffer.from(JSON.stringify({ ...base, [key]: value })))),
    );
    const records = odd.map((content, position) => ({ file: 'odd.jsonl', position, content }));
    const { pads, rejects, notices } = await convertsAlike(t, source, records);
    t.true(pads.length > 0 && rejects.length > 0 && notices.length > 0);
  });
}
