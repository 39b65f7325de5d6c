import test from 'ava';
import { loadSourceFolder } from '#src/ingest/source/folder';
import { scratch } from '../../helpers/files.js';
import { recordsIn } from '../../helpers/harvest.js';

const sourceWith = (t, settings, context = { '@vocab': 'urn:field:' }) =>
  loadSourceFolder(scratch(t, { 'source.toml': settings, 'context.jsonld': JSON.stringify({ '@context': context }) }));

const table = (...rows) => ({ name: 'list.csv', content: ['print,online,year', ...rows].join('\n') });
const yearsOf = (records) => records.map(({ rows }) => rows.map(({ year }) => year).join(' '));

test('rows with one key become one record, across files and formats', async (t) => {
  const source = await sourceWith(t, 'key = "print"\nissns = "print"\ngroup = true');
  const json = { name: 'more.jsonl', content: '{"print":"29990017","year":"2026"}\n' };
  const records = await recordsIn([table('2999-0017,,2024', '2999-0033,,2024', '2999 0017,,2025'), json], source);
  t.deepEqual(yearsOf(records), ['2024 2025 2026', '2024']);
  t.deepEqual(records[0].print, ['2999-0017']);
});

test('rows that share an ISSN in any column are one journal, whatever their order', async (t) => {
  const fields = '["print", "online"]';
  const source = await sourceWith(t, `key = ${fields}\nissns = ${fields}\ngroup = ${fields}`);
  const rows = [
    '2999-0017,,1',
    ',2999-0025,2',
    '2999-0017,2999-0025,3',
    '2999-0033,1111-1111,4',
    '2999-0106,1111-1111,5',
  ];
  const [forward, backward] = await Promise.all(
    [rows, rows.toReversed()].map((all) => recordsIn(table(...all), source)),
  );
  t.deepEqual(yearsOf(forward), ['1 2 3', '4', '5']);
  t.deepEqual({ ...forward[0], rows: [] }, { ...backward[2], rows: [] });
});

test('a context that would drop the rows is refused', async (t) => {
  await t.throwsAsync(sourceWith(t, 'key = "print"\ngroup = true', { print: 'urn:field:print' }), {
    message: /context\.jsonld.*"rows"/,
  });
});
