import fs from 'node:fs';
import test from 'ava';
import { COLUMNS } from '#sources/peer-review/columns';
import { fixture } from '../helpers/files.js';
import { convert, file, padTexts, platformFrom, read } from './convert.js';

const ABOVE = 'creator,https://press.example.org\ndate,2026-03-15\nlicense,cc0\n';

function sheet(cells, above = ABOVE) {
  const row = { name: 'Test', pissn: '0378-5955', ...cells };
  return `${above}${COLUMNS.map(({ name }) => name)}\n${COLUMNS.map(({ key }) => row[key] ?? '')}\n`;
}

const policyOf = async (cells) => (await platformFrom('peer-review', sheet(cells))).policies('Evaluation')[0];

test('a row with no tick has one policy, whose empty cells say nothing', async (t) => {
  const [policy, ...more] = (await platformFrom('peer-review', sheet({ commenting_open: 0 }))).policies('Evaluation');
  t.deepEqual(more, []);
  t.deepEqual(policy.values('scpo:covers'), []);
  t.is(policy.value('scpo:hasPostPublicationCommenting'), undefined);
  const roles = policy.nodes('scpo:involves');
  t.deepEqual(
    roles.map(({ iri }) => policy.quads.filter(({ subject }) => subject.value === iri).length),
    [1, 1, 1],
  );
});

test("two opt-ins share one node, which names the policy's own roles", async (t) => {
  const policy = await policyOf({
    review_reports: 0,
    review_reports_author_opt_in: 1,
    review_reports_reviewer_opt_in: 1,
  });
  const [report] = policy.nodes('scpo:covers');
  const [optIn] = report.nodes('scpo:workPubliclyAccessible', 'scpo:OptIn');
  t.is(report.value('scpo:publiclyAccessible'), optIn.name);
  t.deepEqual(
    optIn.values('scpo:optInBy'),
    policy.values('scpo:involves').filter((role) => !role.endsWith('editor')),
  );
});

test('"None" alone publishes nothing, and loses to a specific tick with a warning', async (t) => {
  const works = (policy) => policy.nodes('scpo:covers').map((work) => work.value('scpo:workPubliclyAccessible'));
  t.deepEqual(works(await policyOf({ nothing_published: 1 })), Array(4).fill('scpo:NotAccessible'));
  const platform = await platformFrom('peer-review', sheet({ nothing_published: 1, review_reports: 1 }));
  t.deepEqual(works(platform.policies('Evaluation')[0]), ['scpo:Accessible']);
  t.is(platform.warnings.length, 1);
});

test('open commenting wins over commenting on invitation', async (t) => {
  const policy = await policyOf({ commenting_open: 1, commenting_on_invitation: 1 });
  t.is(policy.value('scpo:hasPostPublicationCommenting'), 'scpo:PostPublicationCommentingOpen');
});

test('flags, dates, ISSNs and headers may be spelled in other ways', async (t) => {
  const flags = { double_anonymised: 1, review_reports: 0 };
  const clean = await padTexts('peer-review', file(sheet(flags)));
  for (const text of [
    sheet({ double_anonymised: 'x', review_reports: 'no' }),
    sheet({ double_anonymised: 'TRUE', review_reports: 'FALSE' }),
    sheet({ double_anonymised: 'Yes', review_reports: '0', pissn: '3785955', eissn: 'n/a' }),
    sheet({ ...flags, pissn: 'ISSN 0378–5955' }),
    ...['46096', '15/03/2026', '3/15/2026', '15.03.2026', '15 March 2026'].map((date) =>
      sheet(flags, ABOVE.replace('2026-03-15', date)),
    ),
    sheet(flags, 'Our journals\nLicence:,CC0\n\nDATE,2026-03-15\nCreator,https://press.example.org\n'),
    sheet(flags).replaceAll('anonymised', 'Anonymized').replaceAll(',', ';'),
    `${sheet(flags)},,,,,,0,0,0,0\n`,
  ]) {
    t.deepEqual(await padTexts('peer-review', file(text)), clean, text);
  }
});

test('columns are found by name, and a missing one gets a notice', async (t) => {
  const path = fixture('peer-review/marrow-and-finch.csv');
  const rows = fs
    .readFileSync(path, 'utf8')
    .split('\r\n')
    .map((line) => line.split(','));
  const reversed = rows.map((cells, index) => (index < 3 ? cells : cells.toReversed())).join('\n');
  t.deepEqual(await padTexts('peer-review', file(reversed)), await padTexts('peer-review', path));
  const { notices } = await convert('peer-review', file(sheet().replace('Review summaries', 'Summaries')));
  t.deepEqual(notices, ['input: no column "Review summaries"']);
});

test('a doubtful flag or a nameless row is rejected, with its cause', async (t) => {
  const cause = async (cells) => (await read('peer-review', file(sheet(cells)))).rejects[0].cause;
  t.regex(await cause({ review_reports: 'sometimes' }), /^column "Review reports": .*sometimes/);
  t.is(await cause({ name: '', pissn: '', single_anonymised: 1 }), 'the row has no journal name and no ISSN');
});

test('a sheet with no creator, no licence or an ambiguous date is refused, with its cause', async (t) => {
  const failure = async (from, to) =>
    (await read('peer-review', file(sheet({}, ABOVE.replace(from, to))))).error.message;
  t.regex(await failure('https://press.example.org', ''), /^input:1: the sheet names no creator/);
  t.regex(await failure('license,cc0', ''), /names no license/);
  t.regex(await failure('2026-03-15', '03/04/2026'), /^input:2: .*03\/04\/2026/);
});

test('a note under the table is skipped, with a warning', async (t) => {
  const { pads, skipped, warnings } = await convert('peer-review', file(`${sheet()}\nChecked in March\n`));
  t.deepEqual([pads.length, skipped, warnings], [1, 1, ['the row has only a name, so it is skipped']]);
});
