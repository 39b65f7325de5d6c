import fs from 'node:fs';
import test from 'ava';
import { fixture } from '../helpers/files.js';
import { file, padTexts, platformFrom, read } from './convert.js';

const journal = (fields) => ({ id: 7, title: [{ title: 'Test' }], ...fields });
const PATHWAY = { article_version: ['accepted'], location: { location: ['any_repository'] } };
const withPathways = (...pathways) =>
  platformFrom(
    'sherpa',
    journal({ publisher_policy: [{ permitted_oa: pathways.map((way) => ({ ...PATHWAY, ...way })) }] }),
  );
const allowed = async (pathway) => (await withPathways(pathway)).policies('PublicationElsewhereAllowed')[0];

test('an embargo is told in months or days', async (t) => {
  for (const [embargo, duration] of [
    [{ amount: 0 }, 'P0D'],
    [{ amount: 0, units: 'months' }, 'P0D'],
    [{ amount: 2, units: 'years' }, 'P24M'],
    [{ amount: '18', units: 'Months' }, 'P18M'],
    [{ amount: 6, units: 'weeks' }, 'P42D'],
    [{ amount: 90, units: 'days' }, 'P90D'],
    [{ amount: null, units: 'months' }, undefined],
    [{ amount: '' }, 'P0D'],
    [undefined, 'P0D'],
  ]) {
    const policy = await allowed({ embargo });
    t.is(policy.value('fabio:hasEmbargoDuration'), duration, JSON.stringify(embargo));
    t.is(policy.value('pf:hasUnclearEmbargo'), duration ? undefined : 'true');
    t.deepEqual(policy.values('scpo:publicationCondition'), []);
  }
});

test('an embargo with no known unit stays a condition, with a warning', async (t) => {
  const platform = await withPathways({ embargo: { amount: 12 } });
  const [policy] = platform.policies('PublicationElsewhereAllowed');
  t.is(policy.value('fabio:hasEmbargoDuration'), undefined);
  t.deepEqual(policy.values('scpo:publicationCondition'), ['Embargo of unclear length: 12 (no unit given)']);
  t.deepEqual(platform.warnings, policy.values('scpo:publicationCondition'));
});

test('unknown codes and nameless funders still restrict a pathway', async (t) => {
  const policy = await allowed({
    article_version: ['proof'],
    location: { location: ['lunar_archive'] },
    prerequisites: {
      prerequisites: ['when_full_moon'],
      prerequisite_funders: [{ funder_metadata: { id: 1 } }],
      prerequisite_subjects: ['Tides'],
    },
    copyright_owner: 'crown',
  });
  t.deepEqual(policy.values('scpo:appliesToVersion'), []);
  t.deepEqual(policy.values('scpo:publicationLocation'), ['lunar_archive']);
  t.deepEqual(policy.values('rdfs:comment'), ['Copyright owner: crown']);
  t.deepEqual(policy.values('scpo:publicationCondition'), [
    'Article version: proof',
    'Only for funder: not named',
    'Only for subject: Tides',
    'Prerequisite: when full moon',
  ]);
});

test('a licence has its stated version, else 4.0, and any other is a named node', async (t) => {
  const policy = await allowed({
    license: [
      { license: 'cc_by', version: '' },
      { license: 'cc_by_nc', version: 3 },
      { license: 'cc_by_sa', version: 2.5 },
      { license: 'cc0', version: '4.0' },
      { license: 'cc_gnu_gpl' },
      { license: 'bespoke_license', version: '' },
      { license: '' },
    ],
  });
  t.deepEqual(
    policy
      .nodes('dcterms:license')
      .map((node) => node.value('schema:name') ?? node.iri.replace(/.*org\//, ''))
      .sort(),
    [
      "Publisher's bespoke license",
      'cc_gnu_gpl',
      'licenses/by-nc/3.0/',
      'licenses/by-sa/2.5/',
      'licenses/by/4.0/',
      'publicdomain/zero/1.0/',
    ],
  );
});

test('a shared copyright gives each owner', async (t) => {
  for (const [code, roles] of [
    ['journal', ['pro:journal']],
    ['learned_society', ['scpo:Society']],
    ['authors_institution', ['scpo:AuthorsInstitution']],
    ['shared_authors_and_publishers', ['pro:author', 'pro:publisher']],
    ['shared_authors_and_authors_institution', ['pro:author', 'scpo:AuthorsInstitution']],
  ]) {
    const owners = (await allowed({ copyright_owner: code })).nodes('scpo:hasCopyrightOwner');
    t.deepEqual(owners.map((owner) => owner.value('rdf:type')).sort(), roles);
  }
});

test('only the published version in the journal gives a publication policy, which keeps its prerequisites', async (t) => {
  const location = { location: ['this_journal'] };
  const platform = await withPathways(
    { location },
    { location, article_version: ['published'], prerequisites: { prerequisites: ['when_required_by_funder'] } },
  );
  t.deepEqual(platform.policies('PublicationElsewhereAllowed'), []);
  t.deepEqual(
    platform
      .policies('Publication')
      .map((policy) => [policy.values('scpo:publicationCondition'), policy.value('scpo:hasOpenAccessFee')]),
    [[['Prerequisite: when required by funder'], undefined]],
  );
});

test('two pathways that are alike stay two', async (t) => {
  t.is((await withPathways({}, {})).policies('PublicationElsewhereAllowed').length, 2);
});

test('a prohibiting policy allows nothing, and leaves the other policies alone', async (t) => {
  const open = { article_version: ['published'], location: { location: ['any_website', 'this_journal'] } };
  const platform = await platformFrom(
    'sherpa',
    journal({
      publisher_policy: [
        { open_access_prohibited: 'yes', permitted_oa: [open] },
        { open_access_prohibited: 'no', permitted_oa: [PATHWAY] },
      ],
    }),
  );
  t.deepEqual(platform.policies('Publication'), []);
  t.deepEqual(
    platform.policies('PublicationElsewhereAllowed').flatMap((policy) => policy.values('scpo:publicationLocation')),
    ['any_repository'],
  );
  t.is(platform.policies('PublicationElsewhereProhibited').length, 1);
});

test('nulls, empty strings and empty lists make no statement', async (t) => {
  const clean = await padTexts('sherpa', file(journal()));
  for (const nothing of [null, '', []]) {
    const fields = ['url', 'type', 'issns', 'publishers', 'publisher_policy', 'system_metadata'].map((key) => [
      key,
      nothing,
    ]);
    t.deepEqual(await padTexts('sherpa', file(journal(Object.fromEntries(fields)))), clean);
    const inner = {
      issns: [{ issn: nothing }],
      publishers: [{ publisher: { name: [{ name: nothing }], url: nothing } }],
    };
    t.deepEqual(await padTexts('sherpa', file(journal(inner))), clean);
  }
});

test('numbers as strings, single values for lists and lists for single values change nothing', async (t) => {
  const text = fs.readFileSync(fixture('sherpa/page.json'), 'utf8');
  const clean = await padTexts('sherpa', file(text));
  for (const respell of [
    (value) => (typeof value === 'number' ? String(value) : value),
    (value) => (Array.isArray(value) && value.length === 1 ? value[0] : value),
    (value, key) => (/^[a-z]/.test(key) && !Array.isArray(value) ? [value] : value),
  ]) {
    const items = JSON.parse(text, (key, value) => respell(value, key)).items;
    t.deepEqual(await padTexts('sherpa', file({ items })), clean);
  }
});

test('a record without a usable id is rejected, and a page of publishers is refused', async (t) => {
  const { records, rejects } = await read('sherpa', file([journal(), journal({ id: null }), journal({ id: 'a b' })]));
  t.is(records.length, 1);
  t.deepEqual(
    rejects.map(({ cause }) => cause),
    ['the record has no "id"', `the "id" must be Sherpa's number for the journal, not "a b"`],
  );
  const { error } = await read('sherpa', file({ items: [{ id: 1, name: [{ name: 'Press' }], system_metadata: {} }] }));
  t.is(error.name, 'WrongFileError');
});
