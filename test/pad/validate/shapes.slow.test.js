import test from 'ava';
import { from, of } from 'rxjs';
import { contextualize } from '#operators/contextualize';
import { toQuads } from '#operators/to-quads';
import { validate } from '#operators/validate';
import { withArchive } from '#src/storage/archive/archive';
import { run } from '#src/flow/run';
import { padText } from '#src/pad/pad';
import { intoArray } from '#src/storage/sinks/into-array';
import { modelCheck } from '#src/pad/validate/model';
import { fixture, sample, sampleTest } from '../../helpers/files.js';
import { build } from '../../helpers/pads.js';
import { workplace } from '../../helpers/sherpa.js';

const check = modelCheck();

const { pad: GOOD } = build(`sub:platform schema:name "J" ; prism:issn "2050-084X" ; wd:id "Q1" ;
  dcterms:publisher [ a pro:publisher ; schema:name "P" ; schema:addressCountry "nl" ] ;
  scpo:hasPolicy [ a scpo:PublicationElsewhereAllowedPolicy ; scpo:appliesToVersion pso:published ;
      fabio:hasEmbargoDuration "P1Y" ; dcterms:license "CC BY" ; scpo:hasCopyrightOwner [ a pro:journal ] ],
    [ a scpo:PublicationPolicy ; scpo:isOpenAccess true ;
      scpo:hasArticleProcessingCharge [ a scpo:ArticleProcessingCharge ; schema:price 10 ] ],
    [ a scpo:EvaluationPolicy ; scpo:covers [ a scpo:ReviewReport ; scpo:workPubliclyAccessible scpo:Accessible ] ] .`);

const without = (pattern) => (text) => text.replace(new RegExp(`^.*${pattern}.*\n`, 'gm'), '');
const replacing = (old, changed) => (text) => text.replaceAll(old, changed);

const BREAKS = {
  'no platform': [without('scpo/Platform>'), /scpo:Platform: a PAD has exactly one/],
  'two platforms': [replacing('spar/pro/journal', 'job/scpo/Platform'), /exactly one/],
  'no creator': [without('terms/creator>'), /names its creator/],
  'no time of conversion': [without('terms/created>'), /dcterms:created/],
  'no link to its provenance': [without('hasProvenance'), /pad:hasProvenance/],
  'an ISSN in another form': [replacing('2050-084X', '2050084x'), /an ISSN is a string/],
  'an identifier that is not entailed': [without('terms/identifier> "'), /also stated as dcterms:identifier/],
  'a Wikidata page for an entity': [
    replacing('http://www.wikidata.org/entity/Q1', 'https://www.wikidata.org/wiki/Q1'),
    /wiki\/Q1/,
  ],
  'an untrimmed name': [replacing('"J"', '"J "'), /trimmed/],
  'a country in lower case': [replacing('"NL"', '"nl"'), /"nl"/],
  'an embargo in years': [replacing('P12M', 'P1Y'), /months or days/],
  'a licence with no version': [replacing('by/4.0/', 'by/'), /a licence is/],
  'a policy that is not typed as one': [without('scpo/Policy>'), /scpo:hasPolicy|sh:class/],
  'an unknown version': [replacing('pso/published', 'pso/draft'), /appliesToVersion/],
  'an unknown copyright owner': [replacing('pro/journal', 'pro/reader'), /a copyright owner is/],
  'a price as text': [replacing('"10"^^<http://www.w3.org/2001/XMLSchema#integer>', '"10"'), /price/],
  'a flag as text': [replacing('"true"^^<http://www.w3.org/2001/XMLSchema#boolean>', '"true"'), /"true"/],
  'accessibility that is not entailed': [without('scpo/publiclyAccessible'), /also stated as scpo:publiclyAccessible/],
};

test('a whole PAD passes', async (t) => {
  t.is(await check(GOOD), undefined);
});

for (const [title, [damage, expected]] of Object.entries(BREAKS)) {
  test(`a PAD with ${title} fails`, async (t) => {
    t.regex((await check({ ...GOOD, nquads: Buffer.from(damage(padText(GOOD))) })) ?? 'passed', expected);
  });
}

test("validate takes a user's shapes, rejects violations and reports lesser results", async (t) => {
  const shapes = `PREFIX sh: <http://www.w3.org/ns/shacl#> PREFIX : <urn:x:>
    :s sh:targetSubjectsOf :age ; sh:property [ sh:path :age ; sh:minInclusive 0 ; sh:message "not born" ],
      [ sh:path :age ; sh:maxInclusive 120 ; sh:severity sh:Warning ] .`;
  const records = from([30, -1, 200].map((age, index) => ({ data: { age }, file: 'people', position: index + 1 })));
  const summary = await run(
    records.pipe(contextualize({ '@vocab': 'urn:x:' }), toQuads(), validate(shapes)),
    intoArray([]),
  );
  t.like(summary, { pads: 2, warnings: 1, rejects: [{ position: 2, step: 'validate', content: { age: -1 } }] });
  t.regex(summary.rejects[0].cause, /"-1"\^\^xsd:integer: not born/);
  t.like(await run(of(GOOD).pipe(validate()), intoArray([])), { pads: 1, rejected: 0 });
  t.throws(() => validate('<a> <b>\n.'), { name: 'MappingError' });
});

test('flow --validate passes every fixture, and so do the unified PADs', async (t) => {
  const { call, file } = workplace(t);
  t.like(await call(['flow', '--source=all', `--input=${fixture()}`, '--validate', '--json']), {
    status: 0,
    summary: { rejected: 0 },
  });
  const unified = await withArchive(file('data/archive'), {}, (archive) => [...archive.unified.all()]);
  t.true(unified.length > 5);
  for (const pad of unified) t.is(await check(pad), undefined);
});

sampleTest('every PAD from the real records passes', async (t) => {
  const { call, file } = workplace(t);
  t.like(await call(['flow', '--source=all', `--input=${sample()}`, '--json']), {
    status: 0,
    summary: { rejected: 0 },
  });
  const pads = await withArchive(file('data/archive'), {}, (archive) => [...archive.pads.all()]);
  t.is(new Set(pads.map(({ source }) => source)).size, 11);
  // The ten thousand ISSN-L PADs have a few forms and otherwise differ in their digits, so one of each form will do.
  const formOf = (pad) => (pad.source === 'issnl' ? padText(pad).replaceAll(pad.id, '').replace(/\d/g, '0') : pad.id);
  for (const pad of new Map(pads.map((pad) => [formOf(pad), pad])).values()) t.is(await check(pad), undefined, pad.id);
});
