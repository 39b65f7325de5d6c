import path from 'node:path';
import test from 'ava';
import { readOverrides } from '#src/journal/unify/overrides';
import { scratch } from '../../helpers/files.js';

const UUID = '972188b0-dbd1-5b5d-9fc0-0105f611f234';
const read = (t, content) => readOverrides(path.join(scratch(t, { 'fixes.csv': content }), 'fixes.csv'));

test('identifiers in any usual spelling become keys', async (t) => {
  const lines = [
    'action,a,b,note',
    '# A comment, with, more, commas, than, columns',
    'merge,ISSN 2999-0017,https://openalex.org/S12,"Renamed, in 2020"',
    '',
    'Ignore,280836,DOAJ,',
    'ignore,scopus:12',
    `merge,q5,https://journalobservatory.org/pad/${UUID}`,
    `ignore,n/a,${UUID}`,
  ];
  t.deepEqual(await read(t, lines.join('\n')), [
    { action: 'merge', a: 'issn:2999-0017', b: 'openalex:S12', note: 'Renamed, in 2020', line: 3 },
    { action: 'ignore', a: 'issn:0028-0836', b: 'DOAJ', line: 5 },
    { action: 'ignore', a: 'scopus:12', line: 6 },
    { action: 'merge', a: 'wikidata:Q5', b: `pad:${UUID}`, line: 7 },
    { action: 'ignore', a: 'id:n/a', b: `pad:${UUID}`, line: 8 },
  ]);
});

test('a file as a spreadsheet saves it reads like a clean one', async (t) => {
  const text = '\ufeffOur fixes\r\n Note ;B;A;ACTION;who\r\n#1 für immer;doaj;2999-0017;ignore;me\r\n;;;;\r\n';
  const expected = [{ action: 'ignore', a: 'issn:2999-0017', b: 'doaj', note: '#1 für immer', line: 3 }];
  for (const content of [text, Buffer.from(text, 'utf16le'), Buffer.from(text.slice(1), 'latin1')]) {
    t.deepEqual(await read(t, content), expected);
  }
  t.deepEqual(await read(t, 'action,a,b,note\n'), []);
});

test('every wrong line is named with its file, line and cause', async (t) => {
  const lines = [
    'action,a,b,note',
    'merg,Q1,Q2',
    'merge,Q1',
    'ignore,2999-0018',
    'ignore,21206',
    'ignore,Q1',
    'ignore,Q1,,a,b',
    'ignore,openalex:W1',
  ];
  const { message, line } = await t.throwsAsync(read(t, lines.join('\n')));
  t.is(line, 2);
  const expected = [
    /:2: .*Did you mean "merge"/,
    /:3: merge needs two/,
    /:4: .*not a valid ISSN/,
    /:5: .*scopus:21206/,
    /:7: .*needs quotes/,
    /:8: .*not a valid openalex/,
  ];
  t.is(message.split('\n').length, expected.length);
  message.split('\n').forEach((text, at) => t.regex(text, new RegExp(`fixes\\.csv${expected[at].source}`)));
});

test('what a spreadsheet made of an identifier is refused', async (t) => {
  for (const cell of ['Sep-47', 'okt. 75', '01/09/2347', '2347-09-01', '1.23457E+31']) {
    await t.throwsAsync(read(t, `action,a,b,note\nignore,${cell},,\n`), { message: /:2: a spreadsheet has made/ });
  }
});

test('a file without the column b is refused, as its lines would hold for every source', async (t) => {
  await t.throwsAsync(read(t, 'action,a,source\nignore,2999-0017,doaj\n'), { message: /action,a,b,note/ });
});

test('a file with no header, and an empty one, are not taken for no overrides', async (t) => {
  await t.throwsAsync(read(t, 'ignore,2999-0017,doaj,x\n'), { message: /fixes\.csv.*action,a,b,note/ });
  await t.throwsAsync(read(t, ''), { message: /fixes\.csv.*empty/ });
});
