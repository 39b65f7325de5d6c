import test from 'ava';
import { viewPad } from '#src/pad/view';
import { build } from '../helpers/pads.js';

const view = (turtle) => JSON.parse(JSON.stringify(viewPad(build(turtle).pad)));
const policy = (turtle) => view(`sub:platform scpo:hasPolicy sub:rule . sub:rule ${turtle} .`).policies[0];

test('the platform, its identifiers and the provenance', (t) => {
  const { id, source, platform, identifiers, policies, provenance } = view(`
    <https://openalex.org/S7> a scpo:Platform ;
      schema:name "Acta \\"Ficta\\"\\n2"@la, "Made-up Acts"@en ; schema:url "example.org" ; scpo:hasKeyword "é" ;
      prism:issn "2999-0017" ; prism:eIssn "2999-0025" ; fabio:hasIssnL "2999-0025" ; scpo:hasScopusId "12" ;
      scpo:hasPlatformType [ schema:name "journal" ] ;
      dcterms:publisher [ a pro:publisher ; schema:name "Press" ; schema:addressCountry "nl" ], "Just a Name" ;
      dcterms:relation [ a scpo:Society ; schema:name "Society" ] .
    sub:assertion dcterms:created "2024-05-06" .`);
  t.regex(id, /\/pad\/[0-9a-f-]{36}$/);
  t.is(source, 'test');
  t.deepEqual(platform, {
    iri: 'https://openalex.org/S7',
    names: ['Made-up Acts', 'Acta "Ficta"\n2'],
    alternateNames: [],
    urls: ['https://example.org'],
    keywords: ['é'],
    types: ['journal'],
    publishers: [{ name: 'Just a Name' }, { name: 'Press', country: 'NL' }],
    societies: [{ name: 'Society' }],
    licenses: [],
  });
  t.deepEqual(identifiers, [
    { scheme: 'issn', value: '2999-0017' },
    { scheme: 'issn', value: '2999-0025', role: 'electronic' },
    { scheme: 'issn', value: '2999-0025', role: 'linking' },
    { scheme: 'openalex', value: 'S7' },
    { scheme: 'scopus', value: '12' },
  ]);
  t.deepEqual(policies, []);
  t.deepEqual(provenance, {
    creator: 'https://claims.example.org/',
    license: { name: 'CC0', url: 'https://creativecommons.org/publicdomain/zero/1.0/' },
    date: '2024-05-06',
    converted: '1970-01-01T00:00:00Z',
    sourcePads: [],
  });
});

test('a publication policy', (t) => {
  const { charges, licenses, ...rest } = policy(`a scpo:PublicationPolicy ; scpo:isOpenAccess false ;
    dcterms:license "cc_by_nc 3.0", "CC BY 4.0", "Our own" ; scpo:hasCopyrightOwner [ a pro:author ], [ a scpo:Society ] ;
    scpo:hasArticleProcessingCharge [ schema:price 12.5 ; schema:priceCurrency "eur" ], [ a scpo:ArticleProcessingCharge ]`);
  t.like(rest, {
    kind: 'publication',
    isOpenAccess: false,
    copyrightOwners: ['author', 'society'],
    embargo: undefined,
  });
  t.deepEqual(licenses.map(({ name }) => name).sort(), ['CC BY', 'CC BY-NC 3.0', 'Our own']);
  t.deepEqual(charges, [{}, { price: 12.5, currency: 'EUR' }]);
});

test('archiving policies', (t) => {
  const allowed =
    policy(`a scpo:PublicationElsewhereAllowedPolicy ; scpo:appliesToVersion pso:published, pso:submitted ;
    scpo:publicationLocation "any_website" ; fabio:hasEmbargoDuration "P1Y" ; scpo:hasOpenAccessFee true ; scpo:publicationCondition "Cite"`);
  t.like(allowed, {
    kind: 'archiving',
    permission: 'allowed',
    isDefault: false,
    embargo: 'P12M',
    hasOpenAccessFee: true,
  });
  t.deepEqual(
    [allowed.versions, allowed.locations, allowed.conditions],
    [['submitted', 'published'], ['any_website'], ['Cite']],
  );
  const byDefault = policy('a scpo:PublicationElsewhereProhibitedPolicy . sub:platform scpo:hasDefaultPolicy sub:rule');
  t.like(byDefault, { permission: 'prohibited', isDefault: true });
  t.is(policy('a scpo:Policy').kind, 'other');
});

const review = (more) =>
  policy(`a scpo:EvaluationPolicy ; scpo:involves sub:a, sub:r, sub:e .
    sub:a a pro:author . sub:r a pro:peer-reviewer . sub:e a pro:editor . ${more}`);

test('the kind of anonymity follows from who is known to whom', (t) => {
  const single = 'sub:r scpo:anonymousTo sub:a';
  const double = `${single} . sub:a scpo:anonymousTo sub:r`;
  const said = ['sub:r scpo:identifiedTo sub:a', single, double, `${double}, sub:e`, 'sub:r scpo:interactsWith sub:e'];
  t.deepEqual(
    said.map((each) => review(each).anonymity),
    ['none', 'single', 'double', 'triple', undefined],
  );
});

test('what a review makes public', (t) => {
  const { disclosures, commenting, reviewerInteractsWith } = review(`
    sub:rule scpo:hasPostPublicationCommenting scpo:PostPublicationCommentingOnInvitation ;
      scpo:covers [ a scpo:ReviewReport ; scpo:workPubliclyAccessible [ a scpo:OptIn ; scpo:optInBy sub:a ] ] .
    sub:e scpo:identityPubliclyAccessible scpo:Accessible .
    sub:r scpo:identityPubliclyAccessible scpo:NotAccessible ; scpo:interactsWith sub:e, [ a pro:peer-reviewer ]`);
  t.deepEqual(disclosures, [
    { of: 'reports', isPublic: 'opt-in', optInBy: ['author'] },
    { of: 'reviewer-identities', isPublic: false, optInBy: [] },
    { of: 'editor-identities', isPublic: true, optInBy: [] },
  ]);
  t.deepEqual([commenting, reviewerInteractsWith], ['on-invitation', ['editor', 'reviewer']]);
});
