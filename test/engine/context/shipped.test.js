import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ROOT, sample, sampleTest } from '../../helpers/files.js';
import { canonical, prepare, reference } from './helpers.js';

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));
const contextOf = (source) => readJson(ROOT, 'queries', source, 'context.jsonld')['@context'];

test('every shipped context compiles', (t) => {
  const sources = fs.readdirSync(path.join(ROOT, 'queries'));
  const withContext = sources.filter((source) => fs.existsSync(path.join(ROOT, 'queries', source, 'context.jsonld')));
  t.true(withContext.length >= 6);
  for (const source of withContext) t.is(prepare(contextOf(source)).fallback, undefined, source);
});

for (const source of ['sherpa', 'doaj', 'openalex']) {
  sampleTest(`both engines read the real ${source} records as jsonld.js does`, async (t) => {
    const context = contextOf(source);
    const [compiled, general] = [prepare(context), prepare(context, { engine: 'general' })];
    const pages = fs.readdirSync(sample(source)).filter((name) => name.endsWith('.json'));
    const records = pages
      .map((name) => readJson(sample(source, name)))
      .flatMap((page) => page.items ?? page.results ?? page);
    t.true(records.length >= 10);
    for (const record of records) {
      const statements = compiled.toStatements(record);
      t.true(statements.length > 0);
      t.deepEqual(canonical(statements), canonical(await general.toStatements(record)));
      t.deepEqual(canonical(statements), canonical(await reference(context, record)));
    }
  });
}
