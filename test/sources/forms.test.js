// Every form in which people save a file, on every source that it applies to: the PADs are those of the clean file.
import fs from 'node:fs';
import zlib from 'node:zlib';
import test from 'ava';
import { parse } from 'csv-parse/sync';
import { BUILT_IN_SOURCES } from '#sources/index';
import { Converter } from '#src/convert/converter';
import { readRawRecords } from '#src/ingest/input/read';
import { loadSourceFolder } from '#src/ingest/source/folder';
import { csv, SAVED_AS, xlsx } from '../helpers/containers.js';
import { fixture, ROOT } from '../helpers/files.js';
import { file, jsonLines } from '../helpers/reading.js';
import { textOf } from './convert.js';
import { rawJson } from './raw.js';

const own = await loadSourceFolder(`${ROOT}/test/ingest/source/holdings`);
const SOURCES = Object.fromEntries([...BUILT_IN_SOURCES, own].map((source) => [source.name, source]));
const converters = {};

async function flow(name, content) {
  const converter = (converters[name] ??= new Converter(SOURCES[name], {}));
  const [records, notices] = [[], []];
  let error;
  try {
    const options = { notice: (notice) => notices.push(notice), others: BUILT_IN_SOURCES };
    for await (const group of readRawRecords(file(content), SOURCES[name].reader, options)) records.push(...group);
  } catch (failure) {
    error = failure.message;
  }
  const { pads, rejects } = await converter.convert(records);
  return { pads: pads.map(textOf).sort(), rejects: rejects.map(({ cause }) => cause), error, notices };
}

/** One test that each form gives what `clean` gives. */
function testForms(title, name, clean, forms) {
  test(`${name}: ${title}`, async (t) => {
    const { pads } = await flow(name, clean);
    t.true(pads.length > 0);
    for (const [form, content] of Object.entries(forms)) {
      const outcome = await flow(name, content);
      t.deepEqual([outcome.error, outcome.rejects, outcome.pads], [undefined, [], pads], form);
    }
  });
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const savedForms = (text) => mapValues(SAVED_AS, (save) => save(text));
const text = (...parts) => fs.readFileSync(fixture(...parts), 'utf8');

/** Escapes what Windows-1252 lacks, as JSON and Turtle both allow. */
const western = (content) =>
  content.replace(/[^\0-\x7f\xa0-\xff€’“”–]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const HOLDINGS = [
  { ID: 1, Title: 'Études, l’eau', ISSN: ['0028-0836'], Price: 1200 },
  { ID: 2, Title: 'The "Unwritten" Review', ISSN: ['2999-0106'], Price: 0 },
  { ID: 3, Title: 'Fictive Materials Letters', ISSN: ['2999-0122'] },
];

const JSON_SOURCES = {
  sherpa: [[...rawJson(fixture('sherpa/page.json')), ...rawJson(fixture('sherpa/publications.jsonl'))], 'items'],
  doaj: [rawJson(fixture('doaj/search-page.json')), 'results'],
  openalex: [rawJson(fixture('openalex/part_0000.jsonl')), 'results'],
  wikidata: [rawJson(fixture('wikidata/entities.json')), 'entities'],
  holdings: [HOLDINGS],
};

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Changes the value of every key at every depth. */
function everywhere(value, change) {
  if (Array.isArray(value)) return value.map((item) => everywhere(item, change));
  return isObject(value) ? mapValues(value, (inner) => change(everywhere(inner, change))) : value;
}

/** Gives every object the keys that any other at its place has, as an export from a table or a class does. */
function padded(values, filler) {
  const objects = values.flat().filter(isObject);
  const keys = [...new Set(objects.flatMap(Object.keys))];
  for (const key of keys)
    padded(
      objects.map((object) => object[key]),
      filler,
    );
  for (const key of keys) for (const object of objects) object[key] ??= filler;
  return values;
}

for (const [name, [records, envelope]] of Object.entries(JSON_SOURCES)) {
  const clean = jsonLines(records);
  const pretty = (value) => JSON.stringify(value, undefined, 2);
  const page = (items) => (envelope ? { [envelope]: name === 'wikidata' ? { ...items } : items } : items);
  const changed = (change) => jsonLines(everywhere(records, change));

  testForms('JSON lines in every encoding and container', name, clean, savedForms(western(clean)));
  testForms('a pretty page in every encoding and container', name, clean, savedForms(western(pretty(page(records)))));
  testForms('JSON in every layout', name, clean, {
    'one array': JSON.stringify(records),
    'a pretty array': pretty(records),
    'concatenated values': records.map((record) => JSON.stringify(record)).join(''),
    'concatenated pretty values': records.map(pretty).join('\n'),
    'blank lines': clean.replaceAll('\n', '\n\n \n'),
    'concatenated pages': records.map((record) => pretty(page([record]))).join(''),
  });
  testForms('JSON with values in other forms', name, clean, {
    'a single value where a list is usual': changed((value) =>
      Array.isArray(value) && value.length === 1 ? value[0] : value,
    ),
    'a list where a text or number is usual': changed((value) => (typeof value === 'object' ? value : [value])),
    'a list where an object is usual': changed((value) => (isObject(value) ? [value] : value)),
    'numbers as strings': changed((value) => (typeof value === 'number' ? String(value) : value)),
    'booleans as strings': changed((value) => (typeof value === 'boolean' ? String(value) : value)),
    'nulls for absent keys': jsonLines(padded(structuredClone(records), null)),
    'empty strings for absent keys': jsonLines(padded(structuredClone(records), '')),
    'nulls and empty strings in lists': changed((value) => (Array.isArray(value) ? [null, ...value, ''] : value)),
  });

  test(`${name}: a broken line costs its record, and a cut keeps the records before it and fails`, async (t) => {
    const [first] = records;
    const whole = await flow(name, clean);
    const broken = await flow(name, `${JSON.stringify(first).slice(0, 30)}\n${clean}`);
    t.deepEqual([broken.pads, broken.rejects.length, broken.error], [whole.pads, 1, undefined]);

    const { pads } = await flow(name, jsonLines([first]));
    const array = JSON.stringify(records);
    const end = JSON.stringify(first).length + 20;
    for (const content of [array.slice(0, end), zlib.gzipSync(clean, { level: 0 }).subarray(0, end + 15)]) {
      const cut = await flow(name, content);
      t.deepEqual(cut.pads, pads);
      t.regex(cut.error, /cut off/);
    }
  });

  test(`${name}: a reply with no records is a success with a notice`, async (t) => {
    t.like(await flow(name, pretty(page([]))), { error: undefined, notices: ['input holds no records'] });
  });
}

const rowsOf = (content, delimiter) => parse(content, { delimiter, relax_column_count: true });
const withLeadingZeros = (content) => content.replaceAll('2999-0122', '0028-0836').replaceAll('2999-0033', '0028-0836');
const SHEET = rowsOf(withLeadingZeros(text('peer-review/marrow-and-finch.csv')));

/** What stands above the header, the header, and the rows. */
const TABLES = {
  doaj: [[], ...rowsOf(withLeadingZeros(text('doaj/doaj_journalcsv_20261001_0900_utf8.csv')))],
  issnl: [
    [],
    ...rowsOf(withLeadingZeros(text('issnl/20261101.ISSN-to-ISSN-L.txt')), '\t').map((row) => row.slice(0, 2)),
  ],
  'peer-review': [SHEET.slice(0, 5), ...SHEET.slice(5)],
  holdings: [
    [],
    Object.keys(HOLDINGS[0]),
    ...HOLDINGS.map((row) => Object.values({ ...row, Price: row.Price ?? '' }).map(String)),
  ],
};

for (const [name, [above, header, ...rows]] of Object.entries(TABLES)) {
  const table = [...above, header, ...rows];
  const withCells = (change) => [...above, header, ...rows.map((cells) => cells.map(change))];
  const empty = header.map(() => '');
  const asNumber = (cell) => (/^\d{4}-\d{4}$/.test(cell) ? Number(cell.replace('-', '')) : cell);
  const arrangements = {
    'nothing odd': table,
    'a title above the header': [['Journals, as of last Monday'], [], ...table],
    'a title as wide as the table': [['Our journals', ...empty.slice(1)], empty, ...table],
    'headers in capitals': [...above, header.map((cell) => cell.toUpperCase()), ...rows],
    'headers with stray spaces': [
      ...above,
      header.map((cell) => ` ${cell.toLowerCase().replace(' ', '  ')}\u00a0`),
      ...rows,
    ],
    'columns in another order': [...above, ...[header, ...rows].map((cells) => cells.toReversed())],
    'extra columns': [
      ...above,
      ['Checked by', ...header, 'Remark'],
      ...rows.map((cells) => ['Ann', ...cells, 'fine; 2']),
    ],
    'empty rows': [...above, header, ...rows.flatMap((cells) => [empty, cells, []])],
    'cells with stray spaces': withCells((cell) => ` ${cell} `),
    'ISSNs that became numbers': withCells(asNumber),
  };
  const clean = csv(table);

  testForms('a table in every encoding and container', name, clean, savedForms(clean));
  for (const [arrangement, cells] of Object.entries(arrangements)) {
    testForms(`a table with ${arrangement}`, name, clean, {
      commas: csv(cells),
      semicolons: csv(cells, ';'),
      tabs: csv(cells, '\t'),
      'quotes throughout': csv(cells, ',', true),
      'a sep= line': `sep=;\r\n${csv(cells, ';')}`,
      'a workbook': xlsx({ Journals: cells }),
      'a later worksheet': xlsx({ About: [['Read me'], ['Made by', 'us']], Empty: [], Journals: cells }),
    });
  }

  test(`${name}: a table with no rows is a success with a notice`, async (t) => {
    for (const content of [csv([...above, header]), xlsx({ Journals: [...above, header] })]) {
      t.like(await flow(name, content), { error: undefined, notices: ['input holds no records'] });
    }
  });
}

const formula = (text, value) => ({ xml: `<f>${text}</f><v>${value}</v>` });
const withFlags = (yes, no) => SHEET.map((cells) => cells.map((cell) => ({ 1: yes, 0: no })[cell] ?? cell));
const withDate = (date) => SHEET.map((cells) => (cells[0] === 'date' ? ['date', date] : cells));

testForms('flags and dates in other spellings', 'peer-review', csv(SHEET), {
  x: csv(withFlags('x', '0')),
  'yes and no': csv(withFlags('Yes', 'no')),
  'TRUE and FALSE': csv(withFlags('TRUE', 'FALSE')),
  'boolean cells': xlsx({ Sheet: withFlags(true, false) }),
  formulas: xlsx({ Sheet: withFlags(formula('IF(A1="",0,1)', 1), formula('1-1', 0)) }),
  'formulas without a result': xlsx({ Sheet: withFlags(formula('TRUE()', ''), formula('0', '')) }),
  'a date cell': xlsx({ Sheet: withDate({ attributes: 's="1"', xml: '<v>46132</v>' }) }),
  ...Object.fromEntries(
    ['20/04/2026', '4/20/26', '20.4.2026', '20 April 2026', 'Apr 20, 2026', '46132'].map((date) => [
      date,
      csv(withDate(date)),
    ]),
  ),
});

const TURTLE = text('wikidata/journals.ttl');
testForms('Turtle in every encoding and container', 'wikidata', TURTLE, savedForms(western(TURTLE)));

test('holdings: a table and JSON give the same PADs', async (t) => {
  t.deepEqual((await flow('holdings', csv(TABLES.holdings))).pads, (await flow('holdings', jsonLines(HOLDINGS))).pads);
});

for (const name of Object.keys(SOURCES)) {
  test(`${name}: what is not its data is named for what it is`, async (t) => {
    const causes = [
      ['', /the file is empty/],
      ['\ufeff\r\n', /the file is empty/],
      [zlib.gzipSync(''), /the file is empty/],
      ['<!DOCTYPE html><title>502 Bad Gateway</title>', /an HTML page \("502 Bad Gateway"\)/],
      ['<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>', /found XML that starts .*AccessDenied/],
      ['Too many requests\n', /found text that starts "Too many requests"/],
      ['{"error":"Rate limit exceeded"}', /Rate limit exceeded/],
    ];
    for (const other of BUILT_IN_SOURCES.filter((source) => source.name !== name)) {
      for (const each of fs.readdirSync(fixture(other.name))) {
        causes.push([fs.readFileSync(fixture(other.name, each)), new RegExp(`use --source=${other.name}$`)]);
      }
    }
    for (const [content, cause] of causes) {
      const { pads, error } = await flow(name, content);
      t.regex(error ?? 'no error', cause);
      t.is(pads.length, 0);
    }
  });
}
