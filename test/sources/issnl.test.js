import test from 'ava';
import { fixture, scratch } from '../helpers/files.js';
import { convert, file, padTexts, platformFrom, read } from './convert.js';

const CLEAN = 'ISSN\tISSN-L\n2999-0017\t2999-0017\n2999-0025\t2999-0017\n2999-005X\t0378-5955\n';

test('both tables give the same PADs', async (t) => {
  const byIssn = await padTexts('issnl', fixture('issnl/20261101.ISSN-to-ISSN-L.txt'));
  t.is(byIssn.length, 10);
  t.deepEqual(await padTexts('issnl', fixture('issnl/20261101.ISSN-L-to-ISSN.txt')), byIssn);
});

test('a table gives the same PADs however it was saved', async (t) => {
  const clean = await padTexts('issnl', file(CLEAN));
  t.is(clean.length, 2);
  for (const input of [
    file('2999-0025\t2999-0017\n2999-005X\t0378-5955'),
    file('2999-0025 \t2999-0017\tcr\r\n\r\n2999-005x\t0378-5955\r\n', 'ISSN-L-to-ISSN.txt'),
    file('2999-0017\t2999-0025\t2999-0017\n0378-5955\t2999-005X\n'),
    file('2999-0017\t2999-0025\n0378-5955\t2999-005X\n', 'excerpt.ISSN-L-to-ISSN.txt'),
    file('ISSN-L\tISSN\n2999-0017\t2999-0017\t2999-0025\t\n0378-5955\t2999-005X\t\tchecked\n'),
    file('Linking ISSNs\n\nnote; issn-l ;Issn;seen\na;29990017;29990025;20240101\nb;3785955;2999005X;20240101\n'),
    file(Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r')}`, 'utf16le')),
    file(`${CLEAN}ISSN\tISSN-L\n`),
  ]) {
    t.deepEqual(await padTexts('issnl', input), clean);
  }
});

test('a row that is no pair of ISSNs is rejected alone', async (t) => {
  const { pads, rejects } = await convert(
    'issnl',
    file(`${CLEAN}2999-0033\nunknown\t2999-0033\n2999-0041\t2999-0033\n2999-0068\t2999`),
  );
  t.is(pads.length, 3);
  t.deepEqual(rejects, [
    { line: 5, cause: 'the row has no ISSN-L' },
    { line: 6, cause: 'the ISSN "unknown" is not of the form 1234-567X' },
    { line: 8, cause: 'the ISSN-L "2999" is not of the form 1234-567X' },
  ]);
});

test('an ISSN with a wrong check digit is kept, with a warning, but not as an ISSN', async (t) => {
  const platform = await platformFrom('issnl', '2999-0026\t2999-0017\n');
  t.deepEqual([platform.value('prism:issn'), platform.value('schema:identifier')], [undefined, '2999-0026']);
  t.is(platform.warnings.length, 1);
});

test("the register's readme is passed over", async (t) => {
  const folder = scratch(t, {
    'ISSN_ISSN-L_table.20261101.txt': 'The ISSN to ISSN-L table lists\nevery ISSN, and its ISSN-L.\n',
    '20261101.ISSN-to-ISSN-L.txt': CLEAN,
  });
  t.like(await read('issnl', folder), { error: undefined, records: { length: 3 } });
});
