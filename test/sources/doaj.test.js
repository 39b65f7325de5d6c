import fs from 'node:fs';
import test from 'ava';
import { countryCode } from '#src/base/countries';
import { fixture } from '../helpers/files.js';
import { convert, file, padTexts, platformFrom, read } from './convert.js';

const ID = '0123456789abcdef0123456789abcdef';
const journal = (fields) => ({ id: ID, bibjson: { title: 'Test', eissn: '2999-0025', ...fields } });
const csv = (rows, separator = ',') => rows.map((row) => row.map((cell) => `"${cell}"`).join(separator)).join('\r\n');

const ROW = {
  'URL in DOAJ': `https://doaj.org/toc/${ID}`,
  'Journal title': 'Test ',
  'Alternative title': 'Épreuve',
  'Journal ISSN (print version)': '0378-5955',
  'Journal EISSN (online version)': '2999-0025',
  'Journal URL': 'https://test.example.org/',
  Keywords: 'lakes, rivers',
  Publisher: 'Press',
  'Country of publisher': 'Korea, Republic of',
  'Other organisation': 'Society, Northern Branch',
  'Country of other organisation': 'Türkiye',
  'Journal license': "CC BY-NC, Publisher's own license",
  'URL for license terms': 'https://test.example.org/terms',
  'Author holds copyright without restrictions': 'No',
  APC: 'Yes',
  'APC amount': '8000 PLN; 2400 EUR',
  'APC information URL': 'https://test.example.org/fees',
  'Has other fees': 'Yes',
  'Other fees information URL': 'https://test.example.org/more',
  'Review process': 'Double blind peer review, Open peer review',
  'Review process information URL': 'https://test.example.org/review',
  Continues: '2999-0017',
  'Last updated Date': '2026-01-02T03:04:05Z',
};
const rowFile = (changes) => file(csv([Object.keys(ROW), Object.values({ ...ROW, ...changes })]));

test('a CSV row and the JSON record of one journal give the same PAD', async (t) => {
  const record = journal({
    alternative_title: 'Épreuve',
    pissn: '0378-5955',
    ref: { journal: ROW['Journal URL'], license_terms: ROW['URL for license terms'] },
    keywords: ['lakes', 'rivers'],
    publisher: { name: 'Press', country: 'KR' },
    institution: { name: 'Society, Northern Branch', country: 'TR' },
    license: [
      { type: 'CC BY-NC', BY: true, NC: true },
      { type: "Publisher's own license", BY: true },
    ],
    copyright: { author_retains: false },
    apc: {
      has_apc: true,
      url: ROW['APC information URL'],
      max: [
        { price: 2400, currency: 'EUR' },
        { price: '8000', currency: 'PLN' },
      ],
    },
    other_charges: { has_other_charges: true, url: ROW['Other fees information URL'] },
    editorial: {
      review_process: ['Open peer review', 'Double blind peer review'],
      review_url: ROW['Review process information URL'],
    },
    replaces: ['2999-0017'],
  });
  const [fromRow] = await padTexts('doaj', rowFile());
  t.deepEqual(await padTexts('doaj', file({ ...record, last_updated: ROW['Last updated Date'] })), [fromRow]);
  t.deepEqual(
    (await platformFrom('doaj', rowFile().content)).values('dcterms:identifier').filter((id) => id.startsWith('2999')),
    ['2999-0025'],
  );
});

test('a CSV that a spreadsheet has been at gives the same PAD', async (t) => {
  const clean = await padTexts('doaj', rowFile());
  const names = Object.keys(ROW);
  const rows = [names, Object.values(ROW)];
  const older = names.map((name) =>
    name
      .replace(/other organisation/i, 'Society or institution')
      .replace('Other fees inf', 'Other submission fees inf'),
  );
  for (const input of [
    file(`sep=;\r\n${csv(rows, ';')}`),
    file(Buffer.from(`\ufeff${csv(rows, '\t')}`, 'utf16le')),
    file(Buffer.from(csv(rows), 'latin1')),
    file(csv([['DOAJ journals'], [''], ...rows.map((row) => ['Note', ...row].reverse())])),
    file(csv([names.map((name) => ` ${name.toUpperCase()} `), ['', ''], rows[1]])),
    file(csv([older, rows[1]])),
    rowFile({ APC: 'TRUE', 'Journal ISSN (print version)': '3785955', 'APC amount': 'PLN 8000;2400.00 eur' }),
  ]) {
    t.deepEqual(await padTexts('doaj', input), clean);
  }
});

test('no charge is a price of 0, an unknown amount has no price, and silence has no charge', async (t) => {
  for (const [apc, prices] of [
    [{ has_apc: false, url: 'https://test.example.org/' }, ['0']],
    [{ has_apc: 'false' }, ['0']],
    [{ has_apc: true }, [undefined]],
    [{ has_apc: true, max: [{ price: null, currency: 'EUR' }] }, [undefined]],
    [{ has_apc: true, max: { price: 99.5, currency: 'EUR' } }, ['99.5']],
    [{ url: 'https://test.example.org/' }, []],
    [null, []],
  ]) {
    const [policy] = (await platformFrom('doaj', journal({ apc }))).policies('Publication');
    t.deepEqual(
      policy.nodes('scpo:hasArticleProcessingCharge').map((charge) => charge.value('schema:price')),
      prices,
    );
  }
});

test('single and double anonymous review have roles under each of their names', async (t) => {
  for (const [term, hidden] of [
    ['Blind peer review', ['pro:peer-reviewer']],
    ['Anonymous peer review', ['pro:peer-reviewer']],
    ['Single anonymous peer review', ['pro:peer-reviewer']],
    ['Double blind peer review', ['pro:author', 'pro:peer-reviewer']],
    ['Double anonymous peer review', ['pro:author', 'pro:peer-reviewer']],
    ['double-blind peer review', ['pro:author', 'pro:peer-reviewer']],
    ['Unspecified peer review', []],
    ['Partial double blind <review> / 審査', []],
  ]) {
    const [policy] = (await platformFrom('doaj', journal({ editorial: { review_process: term } }))).policies(
      'Evaluation',
    );
    const roles = policy.nodes('scpo:involves');
    t.is(policy.value('schema:description'), term);
    t.is(roles.length, hidden.length > 0 ? 3 : 0);
    t.deepEqual(
      roles.filter((role) => role.value('scpo:anonymousTo')).map((role) => role.value('rdf:type')),
      hidden,
    );
  }
});

test("DOAJ's country names become codes", (t) => {
  for (const [name, code] of Object.entries({
    Germany: 'DE',
    'United Kingdom': 'GB',
    'Russian Federation': 'RU',
    Serbia: 'RS',
    Turkey: 'TR',
    'Viet Nam': 'VN',
    "Côte d'Ivoire": 'CI',
    'Bosnia and Herzegovina': 'BA',
    'Saint Kitts and Nevis': 'KN',
    'Virgin Islands, U.S.': 'VI',
    Congo: 'CG',
    'Congo, The Democratic Republic of the': 'CD',
    Guinea: 'GN',
    'Guinea-Bissau': 'GW',
    Atlantis: undefined,
  })) {
    t.is(countryCode(name), code, name);
  }
});

test('an unknown country is left out with a warning, and a doubtful price rejects its row', async (t) => {
  t.regex((await convert('doaj', rowFile({ 'Country of publisher': 'Atlantis' }))).warnings[0], /Atlantis/);
  const { rejects } = await read('doaj', rowFile({ 'APC amount': '1.500 EUR' }));
  t.like(rejects, [{ line: 2, cause: '"1.500 EUR" is not a list of prices such as "8000 PLN; 2400 EUR"' }]);
});

test('the CSV of May 2020 and API v1 are refused by name', async (t) => {
  const header = [
    'Journal title',
    'Journal ISSN (print version)',
    'Journal article processing charges (APCs)',
    'APC amount',
    'Currency',
  ];
  t.regex(
    (await read('doaj', file(csv([header, ['Test', '2999-0017', 'Yes', '100', 'USD - US Dollar']])))).error.message,
    /May 2020/,
  );
  const old = {
    id: ID,
    bibjson: {
      title: 'Test',
      identifier: [{ type: 'pissn', id: '2999-0017' }],
      editorial_review: { process: 'Peer review' },
    },
  };
  t.regex((await read('doaj', file({ results: [old] }))).error.message, /API v1/);
  t.regex((await read('doaj', file([journal(), old]))).rejects[0].cause, /API v1/);
});

test('articles are not taken for journals', async (t) => {
  const { error } = await read(
    'doaj',
    file({ results: [{ id: ID, bibjson: { title: 'A paper', journal: { title: 'Test' } } }] }),
  );
  t.is(error.name, 'WrongFileError');
});

test('a CSV with only its header is a success with a notice', async (t) => {
  const [header] = fs.readFileSync(fixture('doaj/doaj_journalcsv_20261001_0900_utf8.csv'), 'utf8').split('\n');
  const { pads, notices } = await convert('doaj', file(header));
  t.deepEqual([pads.length, notices.length], [0, 1]);
});

test('a CSV that is cut off keeps the rows before the cut, and fails', async (t) => {
  const text = fs.readFileSync(fixture('doaj/doaj_journalcsv_20261001_0900_utf8.csv'), 'utf8');
  const { records, error } = await read('doaj', file(text.slice(0, text.indexOf('; 1650 EUR'))));
  t.is(records.length, 1);
  t.regex(error.message, /^input:3: the file is cut off in its last row/);
});
