import test from 'ava';
import { issnsIn } from '#src/pad/written-issns';

const [PLOS, PRINT, ONLINE] = ['1932-6203', '0028-0836', '1476-4687'];

test('ISSNs are read as journals print them and as spreadsheets keep them', (t) => {
  for (const [text, ...valid] of [
    ['Online ISSN: 1932-6203', PLOS],
    ['1932-6203 (Online)', PLOS],
    ['eISSN1932 – 6203', PLOS],
    ['ＩＳＳＮ：１９３２－６２０３', PLOS],
    ['19326203.0', PLOS],
    ['0028-0836, 1476-4687', PRINT, ONLINE],
    ['p-ISSN 0028 0836/e-ISSN 14764687; ISSN-L 0028-0836', PRINT, ONLINE],
    ['280836 and 14764687', PRINT, ONLINE],
    ['28-0836', PRINT],
    ['2050084x', '2050-084X'],
  ])
    t.deepEqual(issnsIn(text), { valid, mistyped: [], rest: '' }, text);
});

test('a wrong check digit and other words are told apart, and other numbers are left alone', (t) => {
  t.deepEqual(issnsIn('ISSN 1932-6204, 0028-0836'), { valid: [PRINT], mistyped: ['1932-6204'], rest: '' });
  t.deepEqual(issnsIn('Nature 0028-0836'), { valid: [PRINT], mistyped: [], rest: 'Nature' });
  for (const rest of ['Volume 280836', '280837', 'S19326203', '119326203', 'Online', ''])
    t.deepEqual(issnsIn(rest), { valid: [], mistyped: [], rest });
});
