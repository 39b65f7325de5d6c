import fs from 'node:fs';
import { sample, sampleTest } from '../helpers/files.js';
import { build, convert, platformOf, read, textOf } from './convert.js';
import { rawCsv, rawJson, rawSheet, sampleFiles } from './raw.js';

const set = (values) => [...new Set(values.filter((value) => value || value === 0).map(String))].sort();
const byText = (list) => list.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
const namesOf = (nodes) => set(nodes.flatMap((node) => node.values('schema:name')));

/** Each raw record of a source's samples beside the platform that it became. */
async function pairs(t, source, rawOf) {
  const all = [];
  for (const path of sampleFiles(source)) {
    const { pads, rejects } = await convert(source, path);
    const records = rawOf(path);
    t.deepEqual(rejects, [], path);
    t.is(pads.length, records.length, path);
    all.push(...records.map((record, index) => [record, platformOf(pads[index])]));
  }
  return all;
}

function licenceIri(name, version) {
  if (/^cc0$/i.test(name)) return 'https://creativecommons.org/publicdomain/zero/1.0/';
  if (!/^cc.by/i.test(name)) return 'other';
  return `https://creativecommons.org/licenses/${name.slice(3).toLowerCase().replaceAll('_', '-')}/${version || '4.0'}/`;
}

const licencesOf = (policy) => set(policy.values('dcterms:license').map((iri) => iri.replace(/^sub:.*/, 'other')));
const ownersOf = (policy) => policy.nodes('scpo:hasCopyrightOwner').map((owner) => owner.value('rdf:type'));
const pricesOf = (platform) =>
  platform
    .policies('Publication')
    .flatMap((policy) => policy.nodes('scpo:hasArticleProcessingCharge', 'scpo:ArticleProcessingCharge'))
    .map((charge) => [charge.value('schema:price'), charge.value('schema:priceCurrency')].join(' ').trim())
    .sort();

sampleTest('Sherpa: every ISSN, organisation and pathway is as in the raw record', async (t) => {
  const VERSIONS = { submitted: 'pso:submitted', accepted: 'pso:accepted-for-publication', published: 'pso:published' };
  const rawTerms = (pathway) => ({
    embargo: pathway.embargo
      ? `P${pathway.embargo.amount}M`.replace('P0M', 'P0D')
      : /embargo/i.test([pathway.conditions, pathway.public_notes].join())
        ? undefined
        : 'P0D',
    fee: { yes: 'true', no: 'false' }[pathway.additional_oa_fee],
    licences: set((pathway.license ?? []).map(({ license, version }) => licenceIri(license, version))),
    owners: { authors: ['pro:author'], publishers: ['pro:publisher'] }[pathway.copyright_owner] ?? [],
  });
  const terms = (policy) => ({
    embargo: policy.value('fabio:hasEmbargoDuration'),
    fee: policy.value('scpo:hasOpenAccessFee'),
    licences: licencesOf(policy),
    owners: ownersOf(policy),
  });
  const rawConditions = ({ conditions = [], prerequisites: needs = {}, location }) =>
    set([
      ...conditions.map((text) => text.trim()),
      ...(needs.prerequisites ?? []).map((code) => `Prerequisite: ${code.replaceAll('_', ' ')}`),
      ...(needs.prerequisite_funders ?? []).flatMap((funder) =>
        funder.funder_metadata.name.map(({ name }) => `Only for funder: ${name}`.trim()),
      ),
      ...(location.named_repository ?? []).map((name) => `Named repository: ${name}`),
      ...(location.named_academic_social_network ?? []).map((name) => `Named academic social network: ${name}`),
    ]);

  const records = await pairs(t, 'sherpa', rawJson);
  t.is(records.length, 20);
  for (const [record, platform] of records) {
    const issns = (electronic) => record.issns.filter(({ type }) => (type === 'electronic') === electronic);
    t.is(platform.iri, `https://v2.sherpa.ac.uk/id/publication/${record.id}`);
    t.deepEqual(platform.values('schema:name'), set(record.title.map(({ title }) => title)));
    t.deepEqual(platform.values('schema:url'), [record.url]);
    t.deepEqual(platform.values('prism:issn'), set(issns(false).map(({ issn }) => issn)));
    t.deepEqual(platform.values('prism:eIssn'), set(issns(true).map(({ issn }) => issn)));
    t.is(platform.provenance.value('dcterms:created'), record.system_metadata.date_modified.replace(' ', 'T'));
    const organisations = (publishes) =>
      set(
        record.publishers
          .filter((entry) => entry.relationship_type.endsWith('publisher') === publishes)
          .map(({ publisher }) => publisher.name[0].name),
      );
    t.deepEqual(namesOf(platform.nodes('dcterms:publisher', 'pro:publisher')), organisations(true));
    t.deepEqual(namesOf(platform.nodes('dcterms:relation', 'scpo:Society')), organisations(false));

    const pathways = record.publisher_policy.flatMap(({ permitted_oa = [], urls = [] }) =>
      permitted_oa.map((pathway) => ({ ...pathway, places: pathway.location?.location ?? [], urls })),
    );
    t.deepEqual(
      byText(
        platform.policies('PublicationElsewhereAllowed').map((policy) => ({
          ...terms(policy),
          versions: policy.values('scpo:appliesToVersion'),
          places: policy.values('scpo:publicationLocation'),
          conditions: policy.values('scpo:publicationCondition'),
          notes: policy.values('rdfs:comment'),
          pages: policy.values('schema:url'),
        })),
      ),
      byText(
        pathways
          .filter(({ places }) => places.some((place) => place !== 'this_journal'))
          .map((pathway) => ({
            ...rawTerms(pathway),
            versions: set(pathway.article_version.map((version) => VERSIONS[version])),
            places: set(pathway.places.filter((place) => place !== 'this_journal')),
            conditions: rawConditions(pathway),
            notes: set((pathway.public_notes ?? []).map((note) => note.trim())),
            pages: set(pathway.urls.map(({ url }) => url.trim())),
          })),
      ),
    );
    const inJournal = pathways.filter(
      (way) => way.places.includes('this_journal') && way.article_version.includes('published'),
    );
    t.deepEqual(byText(platform.policies('Publication').map(terms)), byText(inJournal.map(rawTerms)));
    t.deepEqual(
      platform.policies('PublicationElsewhereProhibited').map(({ name }) => name),
      [platform.value('scpo:hasDefaultPolicy')],
    );
  }
});

sampleTest('DOAJ: every ISSN, price, licence and review process is as in the raw JSON and CSV', async (t) => {
  const ofJson = ({ id, last_updated: date, bibjson: journal }) => ({
    iri: `https://doaj.org/toc/${id}`,
    date,
    name: journal.title.trim(),
    issns: [journal.pissn || undefined, journal.eissn || undefined],
    publisher: journal.publisher.name.trim(),
    prices: journal.apc.has_apc ? set(journal.apc.max.map(({ price, currency }) => `${price} ${currency}`)) : ['0'],
    licences: set(journal.license.map(({ type, url }) => licenceIri(type, /\/(\d\.\d)/.exec(url)?.[1]))),
    owners: { true: ['pro:author'], false: ['pro:publisher'] }[journal.copyright?.author_retains] ?? [],
    reviews: set(journal.editorial.review_process),
    otherFees: journal.other_charges.has_other_charges,
  });
  const ofRow = (row) => ({
    iri: row['URL in DOAJ'],
    date: row['Last updated Date'] || undefined,
    name: row['Journal title'].trim(),
    issns: [row['Journal ISSN (print version)'] || undefined, row['Journal EISSN (online version)'] || undefined],
    publisher: row.Publisher.trim(),
    prices: row.APC === 'Yes' ? set(row['APC amount'].split('; ')) : ['0'],
    licences: set(row['Journal license'].split(', ').map((name) => licenceIri(name))),
    owners: { Yes: ['pro:author'], No: ['pro:publisher'] }[row['Author holds copyright without restrictions']] ?? [],
    reviews: set(row['Review process'].split(', ')),
    otherFees: row['Has other fees'] === 'Yes',
  });
  const records = await pairs(t, 'doaj', (path) =>
    path.endsWith('.csv') ? rawCsv(path).map(ofRow) : rawJson(path).map(ofJson),
  );
  t.true(records.length > 60);
  for (const [expected, platform] of records) {
    const [policy, ...more] = platform.policies('Publication');
    const [publisher] = platform.nodes('dcterms:publisher');
    const reviews = platform.policies('Evaluation');
    t.deepEqual(
      [policy.value('scpo:isOpenAccess'), policy.value('scpo:appliesToVersion'), more],
      ['true', 'pso:published', []],
    );
    t.regex(publisher.value('schema:addressCountry'), /^[A-Z]{2}$/);
    t.deepEqual(
      {
        iri: platform.iri,
        date: platform.provenance.value('dcterms:created'),
        name: platform.value('schema:name'),
        issns: [platform.value('prism:issn'), platform.value('prism:eIssn')],
        publisher: publisher.value('schema:name'),
        prices: pricesOf(platform),
        licences: licencesOf(policy),
        owners: ownersOf(policy),
        reviews: reviews.map((review) => review.value('schema:description')).sort(),
        otherFees: policy.values('rdfs:comment').length > 0,
      },
      expected,
    );
    for (const review of reviews) {
      t.is(review.values('scpo:involves').length, /blind|anonymous/i.test(review.value('schema:description')) ? 3 : 0);
    }
  }
});

sampleTest('OpenAlex: every ISSN, identifier and price is as in the raw record', async (t) => {
  const records = await pairs(t, 'openalex', rawJson);
  t.is(records.length, 272);
  for (const [record, platform] of records) {
    const prices = (record.apc_prices ?? []).map(({ price, currency }) => `${price} ${currency}`);
    if (typeof record.apc_usd === 'number' && !prices.some((price) => price.endsWith('USD')))
      prices.push(`${record.apc_usd} USD`);
    const { mag, wikidata, fatcat } = record.ids ?? {};
    t.is(platform.iri, record.id.replace('/V', '/S'));
    t.is(platform.value('scpo:hasOpenalexId'), platform.iri);
    t.deepEqual(
      set([...platform.values('prism:issn'), ...platform.values('schema:identifier')]),
      set(record.issn ?? []),
    );
    t.is(platform.value('fabio:hasIssnL'), record.issn_l ?? undefined);
    t.is(platform.value('wd:id'), wikidata?.replace(/.*\//, 'wd:'));
    t.is(platform.value('scpo:hasFatcatId'), fatcat);
    t.deepEqual(platform.values('scpo:hasMagId'), set([String(mag) !== record.id.replace(/\D/g, '') && mag]));
    t.deepEqual(
      namesOf(platform.nodes('dcterms:publisher')),
      set([(record.host_organization_name ?? record.publisher)?.trim()]),
    );
    t.deepEqual(pricesOf(platform), prices.sort());
    t.is(platform.policies('Publication')[0]?.value('scpo:isOpenAccess'), record.is_oa?.toString());
  }
});

sampleTest('Wikidata: every ISSN, title and publisher is as in the raw entity', async (t) => {
  const records = await pairs(t, 'wikidata', rawJson);
  t.is(records.length, 3);
  for (const [{ id, claims, modified }, platform] of records) {
    const values = (property) => (claims[property] ?? []).map(({ mainsnak }) => mainsnak.datavalue.value);
    t.deepEqual([platform.name, platform.value('wd:id')], [`wd:${id}`, `wd:${id}`]);
    t.deepEqual(platform.values('prism:issn'), set(values('P236')));
    t.deepEqual(platform.values('scpo:hasScopusId'), values('P1156'));
    t.deepEqual(platform.values('schema:url'), values('P856'));
    t.deepEqual(platform.values('schema:name'), [`${values('P1476')[0].text}@en`]);
    t.deepEqual(platform.values('dcterms:publisher'), [`wd:${values('P123')[0].id}`]);
    t.is(platform.provenance.value('dcterms:created'), modified);
  }
});

sampleTest('ISSN-L: each ISSN that differs from its ISSN-L gives a PAD, from either table', async (t) => {
  for (const path of sampleFiles('issnl')) {
    const rows = fs
      .readFileSync(path, 'utf8')
      .toUpperCase()
      .split('\n')
      .filter((line) => /^\d/.test(line))
      .map((line) => line.trim().split(/\s+/));
    const links = path.includes('L-to')
      ? rows.flatMap(([link, ...issns]) => issns.map((issn) => [issn, link]))
      : rows.map((row) => row.slice(0, 2));
    const { records, rejects, error } = await read('issnl', path);
    t.deepEqual([rejects, error], [[], undefined]);
    const { pads } = await build('issnl', records);
    t.is(
      pads.map((pad) => ['/issn> "', '/hasIssnL> "'].map((mark) => textOf(pad).split(mark)[1].slice(0, 9))).join('\n'),
      links.filter(([issn, link]) => issn !== link).join('\n'),
    );
    t.is(records.length, links.length);
  }
  const [byIssn, byGroup] = await Promise.all(
    ['ISSN-to-ISSN-L', 'ISSN-L-to-ISSN'].map((table) => convert('issnl', sample('issnl', `20261127.${table}.txt`))),
  );
  t.deepEqual(byIssn.pads.map(textOf), byGroup.pads.map(textOf));
  t.is(platformOf(byIssn.pads[0]).provenance.value('dcterms:created'), '2026-11-27');
});

sampleTest("peer review: the three sheets give 241 PADs, each with its row's flags", async (t) => {
  const ANONYMITY = { G: 'IIII', H: 'AIII', I: 'AAII', J: 'AAAA' };
  const accessOf = (node, property) => {
    const [access] = node?.nodes(property) ?? [];
    const choosers = access?.nodes('scpo:optInBy').map((role) => role.value('rdf:type'));
    return choosers?.length > 0 ? choosers.sort() : access?.name;
  };
  const describe = (policy) => {
    const [author, reviewer, editor] = ['author', 'peer-reviewer', 'editor'].map(
      (role) => policy.nodes('scpo:involves', `pro:${role}`)[0],
    );
    const sight = ([from, to]) =>
      (from.values('scpo:anonymousTo').includes(to.name) ? 'A' : '') +
      (from.values('scpo:identifiedTo').includes(to.name) ? 'I' : '');
    return {
      anonymity: [
        [reviewer, author],
        [author, reviewer],
        [reviewer, editor],
        [author, editor],
      ]
        .map(sight)
        .join(''),
      partners: set(reviewer.nodes('scpo:interactsWith').map((role) => role.value('rdf:type'))),
      works: ['ReviewSummary', 'ReviewReport', 'SubmittedManuscript', 'AuthorEditorCommunication'].map((type) =>
        accessOf(policy.nodes('scpo:covers', `scpo:${type}`)[0], 'scpo:workPubliclyAccessible'),
      ),
      identities: [reviewer, editor].map((role) => accessOf(role, 'scpo:identityPubliclyAccessible')),
      commenting: policy.value('scpo:hasPostPublicationCommenting'),
    };
  };
  const expectedOf = (row, anonymity) => {
    const roles = (columns) =>
      set(Object.entries(columns).map(([column, role]) => row[column] === '1' && `pro:${role}`));
    const access = (column, optIns = {}) =>
      roles(optIns).length > 0 ? roles(optIns) : { 1: 'scpo:Accessible', 0: 'scpo:NotAccessible' }[row[column]];
    return {
      anonymity,
      partners: roles({ K: 'editor', L: 'peer-reviewer', M: 'author' }),
      works: [access('O'), access('P', { Q: 'author', R: 'peer-reviewer' }), access('S', { T: 'author' }), access('U')],
      identities: [access('V', { W: 'peer-reviewer' }), access('X')],
      commenting: `scpo:PostPublicationCommenting${{ 10: 'Open', '01': 'OnInvitation', '00': 'Closed' }[row.Y + row.Z]}`,
    };
  };

  const records = await pairs(t, 'peer-review', (path) => {
    const rows = rawSheet(path);
    const date = new Date(Date.UTC(1899, 11, 30 + Number(rows[2].B))).toISOString().slice(0, 10);
    return rows.slice(7).flatMap((row) => ({ ...row, creator: rows[1].B, date }));
  });
  t.is(new Set(records.map(([, platform]) => platform.padId)).size, 241);
  for (const [row, platform] of records) {
    t.deepEqual(
      ['schema:name', 'fabio:hasIssnL', 'prism:issn', 'prism:eIssn', 'schema:url'].map((each) => platform.value(each)),
      [row.A, row.C, row.D, row.E, row.F?.replace(/^(?!http)/, 'https://')],
    );
    t.deepEqual(
      ['creator', 'created', 'license'].map((each) => platform.provenance.value(`dcterms:${each}`)),
      [row.creator, row.date, licenceIri('cc0')],
    );
    const ticked = Object.keys(ANONYMITY).filter((column) => row[column] === '1');
    t.deepEqual(
      byText(platform.policies('Evaluation').map(describe)),
      byText(ticked.map((column) => expectedOf(row, ANONYMITY[column]))),
    );
  }
  const { warnings } = await convert('peer-review', sample('peer-review'));
  t.deepEqual(warnings, ['"None" is ticked beside review information that is published; the specific tick wins']);
});
