import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { BUILT_IN_SOURCES } from '#sources/index';
import { parseRawRecord } from '#src/ingest/input/parse-record';
import { readRawRecords } from '#src/ingest/input/read';
import { fixture, ROOT, sample, sampleTest } from '../../helpers/files.js';
import { canonical, prepare, reference } from './helpers.js';

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));
const contextOf = (source) => readJson(ROOT, 'queries', source, 'context.jsonld')['@context'];

test('every shipped context compiles', (t) => {
  const sources = fs.readdirSync(path.join(ROOT, 'queries'));
  const withContext = sources.filter((source) => fs.existsSync(path.join(ROOT, 'queries', source, 'context.jsonld')));
  t.true(withContext.length >= 6);
  for (const source of withContext) t.is(prepare(contextOf(source)).fallback, undefined, source);
});

const MOST_RECORDS = 200;

const agree = test.macro(async (t, { name, reader }, folder) => {
  const context = contextOf(name);
  const [compiled, general] = [prepare(context), prepare(context, { engine: 'general' })];
  let count = 0;
  for await (const group of readRawRecords(folder, reader)) {
    for (const raw of group.filter(({ fault }) => fault === undefined)) {
      const record = parseRawRecord(raw, reader);
      const statements = compiled.toStatements(record);
      t.true(statements.length > 0);
      t.deepEqual(canonical(statements), canonical(await general.toStatements(record)));
      t.deepEqual(canonical(statements), canonical(await reference(context, JSON.parse(JSON.stringify(record)))));
      if (++count === MOST_RECORDS) return;
    }
  }
  t.true(count > 0);
});

for (const source of BUILT_IN_SOURCES) {
  test(`both engines read the ${source.name} fixtures as jsonld.js does`, agree, source, fixture(source.name));
  sampleTest(`both engines read the real ${source.name} records as jsonld.js does`, agree, source, sample(source.name));
}
