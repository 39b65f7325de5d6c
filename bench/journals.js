// Invented journals as finished PADs, written without any mapping, so that a large archive is quick to make.
import { withArchive } from '#src/storage/archive/archive';
import { countryCodes } from '#src/base/countries';
import { Frame } from '#src/pad/frame';
import { BARE_SCHEME } from '#src/pad/identifiers';
import { literal } from '#src/base/rdf/term';
import { PREFIXES, term } from '#src/base/rdf/vocabulary';
import { issnFor } from './corpus.js';

export const split = (text) => text.split(/, |\n\s*/);
const KINDS = split(`Journal of, Annals of, Advances in, Review of, Studies in, Bulletin of, Archives of, Frontiers of
  Revista de, Zeitschrift für, Cahiers de, Acta, Letters in, Transactions on, Perspectives on, Вестник`);
const ADJECTIVES = split(`Applied, Clinical, Comparative, Molecular, Tropical, Urban, Nordic, Quantitative, Medieval
  Marine, Theoretical, Experimental, Rural, Digital, Forensic, Polar, Cognitive, Industrial, Économique, Ibérica, Social`);
export const FIELDS =
  split(`Limnology, Botany, Cartografía, Philology, Astronomy, Materials, Law, Geography, Engineering
  Medicine, Acoustics, Économie, Pedagogy, Robotics, Virology, Linguistics, Hydrology, Ethics, Optics, Nursing
  Ökologie, Logic, Musicology, Genetics, Statistics, Theology, Archaeology, Nutrition, Finance`);
const SYLLABLES = split('ka, lo, mi, ren, tor, va, sul, en, dra, bo, qui, nes, ar, pho, li, um, ze, gan, os, ty');
const LICENSES = ['by', 'by', 'by', 'by-nc', 'by-nc-nd', 'by-sa', 'by-nc-sa'];
const PLACES = split('any_repository, institutional_repository, authors_homepage, subject_repository, any_website');
const VERSIONS = ['pso:submitted', 'pso:accepted-for-publication', 'pso:published'];
export const COUNTRIES = countryCodes().slice(0, 160);
const LANGUAGES = split('en, en, en, en, es, pt, id, fr, ru, de, it, tr, pl, fa, uk, ar, zh, ca, hr, cs');
const LISTS = split('cwts-core, medline, erih-plus, latindex, scielo');
const TYPES = ['journal', 'journal', 'journal', 'journal', 'ebook platform', 'conference', 'book series', 'repository'];
const CURRENCIES = ['EUR', 'USD', 'USD', 'GBP'];
const PUBLISHERS = 40_000;
/** The first publishers own the next ones, ten each. */
const PARENTS = 30;

const CC0 = 'https://creativecommons.org/publicdomain/zero/1.0/';
const SOURCES = {
  openalex: ['https://openalex.org', CC0],
  wikidata: ['https://www.wikidata.org', CC0],
  doaj: ['https://doaj.org', CC0],
  sherpa: ['https://v2.sherpa.ac.uk/romeo', 'https://creativecommons.org/licenses/by-nc-nd/4.0/'],
  issnl: ['https://issn.org', 'https://creativecommons.org/licenses/by-nc-sa/4.0/'],
  ecb: ['https://www.ecb.europa.eu', CC0],
  'peer-review': ['https://press.example.org', CC0],
};
const FRAMES = Object.fromEntries(Object.keys(SOURCES).map((source) => [source, new Frame(source)]));

/** A number below `count` that depends only on the journal and on what it is for. */
export function draw(journal, purpose, count) {
  let mixed = Math.imul(journal + 1, 0x9e3779b1) ^ Math.imul(purpose + 1, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 13)) >>> 0) % count;
}

export const pick = (journal, purpose, list) => list[draw(journal, purpose, list.length)];
const typed = (value, type) => `"${value}"^^<${PREFIXES.xsd}${type}>`;
const licence = (kind) => `<https://creativecommons.org/licenses/${kind}/4.0/>`;

/** A few publishers have thousands of journals, and most have one or two. */
const publisherOf = (n) => Math.floor(PUBLISHERS ** (draw(n, 7, 1e6) / 1e6)) - 1;

const countryOf = (n) => pick(publisherOf(n), 13, COUNTRIES);

function publisherName(publisher) {
  const coined = [1, 2, 3].map((purpose) => pick(publisher, purpose, SYLLABLES)).join('');
  return `${coined[0].toUpperCase()}${coined.slice(1)} ${pick(publisher, 8, FIELDS)} Press`;
}

/** The facts of journal number `n`, from 0 up. */
export function syntheticJournal(n) {
  const coined = [1, 2, 3].map((purpose) => pick(n, purpose, SYLLABLES)).join('');
  const place = coined[0].toUpperCase() + coined.slice(1);
  return {
    name: `${pick(n, 4, KINDS)} ${pick(n, 5, ADJECTIVES)} ${pick(n, 6, FIELDS)}${n % 4 === 0 ? '' : ` of ${place}`}`,
    issn: issnFor(2 * n + 2),
    eIssn: issnFor(2 * n + 3),
    publisher: publisherName(publisherOf(n)),
    field: pick(n, 6, FIELDS),
    isOpen: draw(n, 9, 4) === 0,
    price: draw(n, 10, 2) * (500 + 5 * draw(n, 11, 600)),
    currency: pick(n, 33, CURRENCIES),
  };
}

/** Gathers one PAD's statements. Nodes that start with `/` lie under its id, and prefixed names are the model's. */
class Draft {
  #lines = [];
  #keys = new Set();

  constructor(source, key, platform) {
    this.source = source;
    this.id = FRAMES[source].idFromKey(String(key));
    this.platform = platform ? `<${platform}>` : '/platform';
    this.say(this.platform, 'rdf:type', 'scpo:Platform');
  }

  #term(short) {
    return short[0] === '/' ? `<${this.id}${short}>` : /^[<"]/.test(short) ? short : term(short);
  }

  say(subject, ...pairs) {
    const start = this.#term(subject);
    for (let at = 0; at < pairs.length; at += 2)
      this.#lines.push(`${start} ${term(pairs[at])} ${this.#term(pairs[at + 1])}`);
    return this;
  }

  identify(key, property, value) {
    this.#keys.add(key);
    return property ? this.say(this.platform, property, value, 'dcterms:identifier', value) : this;
  }

  issn(property, issn) {
    return this.identify(`issn:${issn}`, property, literal(issn));
  }

  describe({ name, publisher }, country) {
    this.say(this.platform, 'schema:name', literal(name), 'dcterms:publisher', '/publisher');
    this.say('/publisher', 'rdf:type', 'pro:publisher', 'schema:name', literal(publisher));
    return country ? this.say('/publisher', 'schema:addressCountry', literal(country)) : this;
  }

  policy(node, types, ...pairs) {
    for (const type of ['', ...types]) this.say(node, 'rdf:type', `scpo:${type}Policy`);
    return this.say(this.platform, 'scpo:hasPolicy', node).say(node, ...pairs);
  }

  subjects(names) {
    for (const [at, name] of [...names].entries())
      this.say(this.platform, 'dcterms:subject', `/subject-${at}`).say(`/subject-${at}`, 'schema:name', literal(name));
    return this;
  }

  charge({ price, currency }) {
    this.say('/publishing', 'scpo:hasArticleProcessingCharge', '/charge');
    this.say('/charge', 'rdf:type', 'scpo:ArticleProcessingCharge', 'schema:price', typed(price, 'integer'));
    return price > 0 ? this.say('/charge', 'schema:priceCurrency', literal(currency)) : this;
  }

  review(isDouble) {
    this.policy('/review', ['Evaluation'], 'scpo:involves', '/author', 'scpo:involves', '/reviewer');
    this.say('/reviewer', 'rdf:type', 'pro:peer-reviewer', 'scpo:anonymousTo', '/author');
    return this.say(
      '/author',
      'rdf:type',
      'pro:author',
      isDouble ? 'scpo:anonymousTo' : 'scpo:identifiedTo',
      '/reviewer',
    );
  }

  finish(date) {
    const [creator, license] = SOURCES[this.source];
    const assertion = [...new Set(this.#lines)].sort();
    const provenance = [
      `${term('dcterms:created')} ${typed(date, 'date')}`,
      `${term('dcterms:creator')} <${creator}>`,
      `${term('dcterms:license')} <${license}>`,
    ].map((claim) => `<${this.id}/assertion> ${claim}`);
    const graph = (lines, name) => lines.map((line) => `${line} <${this.id}/${name}> .\n`).join('');
    return FRAMES[this.source].finish({
      id: this.id,
      date,
      identifiers: [...this.#keys].sort(),
      quadCount: assertion.length + provenance.length,
      nquads: graph(assertion, 'assertion') + graph(provenance, 'provenance'),
    });
  }
}

function openalex(n, journal, revision) {
  const draft = new Draft('openalex', n, `https://openalex.org/S${n + 1}`)
    .identify(`openalex:S${n + 1}`, 'scpo:hasOpenalexId', `<https://openalex.org/S${n + 1}>`)
    .issn('prism:issn', journal.issn)
    .issn('fabio:hasIssnL', journal.issn)
    .describe(revision ? { ...journal, name: `${journal.name}, series ${revision + 1}` } : journal, countryOf(n))
    .subjects(new Set([journal.field, ...[34, 35].slice(draw(n, 36, 3)).map((purpose) => pick(n, purpose, FIELDS))]))
    .policy('/publishing', ['Publication'], 'scpo:isOpenAccess', typed(journal.isOpen, 'boolean'));
  draft.say(draft.platform, 'scpo:hasPlatformType', '/type').say('/type', 'schema:name', literal(pick(n, 37, TYPES)));
  if (draw(n, 38, 4) === 0)
    draft.say(draft.platform, 'dcterms:isPartOf', `<https://openalex.org/source-lists/${pick(n, 39, LISTS)}>`);
  const publisher = publisherOf(n);
  draft.say('/publisher', 'schema:sameAs', `<https://openalex.org/P${publisher}>`);
  if (publisher >= PARENTS && publisher < 11 * PARENTS)
    draft.say('/publisher', 'schema:parentOrganization', `<https://openalex.org/P${publisher % PARENTS}>`);
  // Now and then it has another price than DOAJ.
  const price = journal.price + (draw(n, 12, 10) === 0 ? 250 : 0);
  return journal.isOpen && journal.price > 0 ? draft.charge({ ...journal, price }) : draft;
}

function wikidata(n, journal) {
  const entity = `${PREFIXES.wd}Q${n + 1}`;
  return new Draft('wikidata', n, entity)
    .identify(`wikidata:Q${n + 1}`, 'wd:id', `<${entity}>`)
    .issn('prism:issn', journal.issn)
    .describe(journal);
}

function doaj(n, journal) {
  const id = n.toString(16).padStart(32, '0');
  const record = `https://doaj.org/toc/${id}`;
  return new Draft('doaj', id, record)
    .identify(`doaj:${id}`)
    .issn('prism:issn', journal.issn)
    .issn('prism:eIssn', journal.eIssn)
    .describe(journal, countryOf(n))
    .policy('/publishing', ['Publication'], 'scpo:isOpenAccess', typed(true, 'boolean'))
    .say('/publishing', 'dcterms:license', licence(pick(n, 14, LICENSES)), 'scpo:hasCopyrightOwner', '/owner')
    .say('/owner', 'rdf:type', pick(n, 15, ['pro:author', 'pro:publisher']))
    .subjects([`${journal.field}: ${pick(n, 5, ADJECTIVES)} studies`])
    .say(`<${record}>`, 'dcterms:language', literal(pick(n, 40, LANGUAGES)), 'dcterms:language', '"en"')
    .charge(journal)
    .review(draw(n, 16, 2) === 0);
}

function sherpa(n, journal) {
  const record = `https://v2.sherpa.ac.uk/id/publication/${n + 1}`;
  const draft = new Draft('sherpa', n, record)
    .identify(`sherpa:${n + 1}`, 'scpo:hasSherpaRomeoId', `<${record}>`)
    .issn('prism:issn', journal.issn)
    .describe(journal, countryOf(n))
    .policy('/default', ['PublicationElsewhere', 'PublicationElsewhereProhibited']);
  VERSIONS.slice(0, 1 + draw(n, 17, 3)).forEach((version, at) => {
    const route = `/route-${at}`;
    draft.policy(route, ['PublicationElsewhere', 'PublicationElsewhereAllowed'], 'scpo:appliesToVersion', version);
    draft.say(route, 'fabio:hasEmbargoDuration', typed(pick(n, 18 + at, ['P0D', 'P0D', 'P6M', 'P12M']), 'duration'));
    for (const purpose of [21, 24])
      draft.say(route, 'scpo:publicationLocation', literal(pick(n, purpose + at, PLACES)));
    draft.say(route, 'scpo:publicationCondition', '"The published source must be acknowledged"');
  });
  return draft.say(draft.platform, 'scpo:hasDefaultPolicy', '/default');
}

function issnl(_, { issn, eIssn }) {
  return new Draft('issnl', eIssn, `https://portal.issn.org/resource/ISSN-L/${issn}`)
    .issn('prism:issn', eIssn)
    .issn('fabio:hasIssnL', issn);
}

function sheet(n, journal) {
  const access = pick(n, 27, ['scpo:Accessible', 'scpo:NotAccessible']);
  return new Draft('peer-review', n)
    .issn('prism:issn', journal.issn)
    .describe(journal)
    .review(draw(n, 16, 2) === 0)
    .say('/review', 'scpo:covers', '/report')
    .say(
      '/report',
      'rdf:type',
      'scpo:ReviewReport',
      'scpo:workPubliclyAccessible',
      access,
      'scpo:publiclyAccessible',
      access,
    );
}

/** The source PADs of journal number `n`, about two on average. A `revision` changes the first of them. */
export function journalPads(n, { revision = 0 } = {}) {
  const journal = syntheticJournal(n);
  const oneIn = (purpose, count) => draw(n, purpose, count) === 0;
  const makers = [
    openalex,
    oneIn(28, 4) && wikidata,
    journal.isOpen && oneIn(29, 2) && doaj,
    oneIn(30, 7) && sherpa,
    oneIn(31, 3) && issnl,
    oneIn(32, 40) && sheet,
  ];
  return makers.filter(Boolean).map((make) => make(n, journal, revision).finish('2026-01-15'));
}

/** Exchange rates for the currencies that the journals use. */
export function ratesPad(perEuro = { USD: 1.1, GBP: 0.85 }) {
  const draft = new Draft('ecb', 'rates').identify(
    `${BARE_SCHEME}:urn:padflow:rates`,
    'dcterms:identifier',
    '<urn:padflow:rates>',
  );
  for (const [currency, units] of Object.entries(perEuro)) {
    draft.say(draft.platform, 'pf:hasRate', `/${currency}`);
    draft.say(`/${currency}`, 'schema:currency', literal(currency), 'pf:unitsPerEuro', typed(units, 'decimal'));
    draft.say(`/${currency}`, 'dcterms:date', typed('2026-01-15', 'date'));
  }
  return draft.finish('2026-01-15');
}

/** Fills the archive in `folder` with the source PADs of so many journals. `padflow unify` is left to the caller. */
export function buildArchive(folder, { journals, hasRates = false }) {
  return withArchive(folder, { write: true }, (archive) => {
    for (let first = 0; first < journals; first += 20_000) {
      archive.transaction(() => {
        for (let n = first; n < Math.min(first + 20_000, journals); n++)
          for (const pad of journalPads(n)) archive.pads.put(pad);
      });
    }
    if (hasRates) archive.transaction(() => archive.pads.put(ratesPad()));
    return archive.pads.total();
  });
}
