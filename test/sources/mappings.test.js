import fs from 'node:fs';
import test from 'ava';
import { BUILT_IN_SOURCES } from '#sources/index';
import { fixture, sample, sampleTest } from '../helpers/files.js';
import { build, convert, mappingOf, outline, read, textOf } from './convert.js';
import { sampleFiles } from './raw.js';

/** OpenAlex's topics are left as they are, as their order is their rank. */
function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed).reverse();
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, each]) => [key, key === 'topics' ? each : reversed(each)])
      .reverse(),
  );
}

async function checkSameBytes(t, name, records) {
  t.true(records.length > 0);
  const results = [
    await build(name, records),
    await build(name, records, 'general'),
    await build(name, records.map(reversed)),
  ];
  const [compiled, ...others] = results.map(({ pads, ...rest }) => ({ pads: pads.map(textOf), ...rest }));
  for (const other of others) t.deepEqual(other, compiled);
}

for (const { name } of BUILT_IN_SOURCES) {
  test(`${name}: the mapping is wholly compiled`, (t) => {
    const { context, builder } = mappingOf(name);
    t.is(context.fallback, undefined);
    t.deepEqual(builder.notices, []);
  });

  test(`${name}: the fixtures give the expected PADs`, async (t) => {
    const { pads, rejects, warnings } = await convert(name, fixture(name));
    t.deepEqual([rejects, warnings], [[], []]);
    const expected = fs.readFileSync(new URL(`expected/${name}.txt`, import.meta.url), 'utf8');
    t.is([...new Set(pads.map(outline))].join('\n'), expected);
  });

  test(`${name}: the fixtures give the same bytes on either engine and in any order of keys`, async (t) => {
    await checkSameBytes(t, name, (await read(name, fixture(name))).records);
  });

  sampleTest(`${name}: the samples give the same bytes on either engine and in any order of keys`, async (t) => {
    for (const path of sampleFiles(name)) {
      const { records } = await read(name, path);
      // The large ISSN-L tables are all alike, and would keep the general engine busy for a minute.
      const some = records.filter((_, index) => records.length < 1000 || index % 100 === 0);
      if (some.length > 0) await checkSameBytes(t, name, some);
    }
    const { rejects, error } = await read(name, sample(name));
    t.deepEqual([rejects, error], [[], undefined]);
  });

  test(`${name}: another source's file is named for what it is`, async (t) => {
    for (const other of BUILT_IN_SOURCES.filter((each) => each.name !== name)) {
      for (const file of fs.readdirSync(fixture(other.name))) {
        const { records, rejects, error } = await read(name, fixture(other.name, file));
        t.deepEqual([records, rejects], [[], []], file);
        t.true(error.message.includes(`--source=${other.name}`), error.message);
      }
    }
  });

  sampleTest(`${name}: no other source's sample gives a record`, async (t) => {
    for (const path of BUILT_IN_SOURCES.flatMap((other) => (other.name === name ? [] : sampleFiles(other.name)))) {
      const { records, rejects, error } = await read(name, path);
      t.deepEqual([records, rejects], [[], []], path);
      // DOAJ's and OpenAlex's empty replies look alike.
      if (!path.includes('no-results')) t.truthy(error, path);
    }
  });
}
