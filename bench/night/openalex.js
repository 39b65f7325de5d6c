// OpenAlex's records. Nine tenths of a real one are lists of topics, which are made once for many journals.
import { COUNTRIES, draw, FIELDS, pick, syntheticJournal } from '../journals.js';
import { chance } from './journal.js';

const HOST = 'https://openalex.org';
const KINDS_OF_LISTS = 2000;
const lists = new Map();

const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const named = (path, name) => ({ id: `${HOST}/${path}`, display_name: name });

function topic(kind, at, measure) {
  // Most of a journal's topics lie in a few fields.
  const field = (kind + draw(kind, 100 + at, 3)) % FIELDS.length;
  const number = 150 * field + draw(kind, 130 + at, 150);
  return {
    ...named(`T${10_000 + number}`, `${syntheticJournal(number).name} Research`),
    ...measure,
    subfield: named(`subfields/${1100 + (number >> 4)}`, `${pick(number >> 4, 160, FIELDS)} and ${FIELDS[field]}`),
    field: named(`fields/${11 + field}`, FIELDS[field]),
    domain: named(`domains/${1 + (field % 4)}`, 'Invented Sciences'),
  };
}

/** The end of a record, from its topics on. */
function listsOf(kind) {
  const count = (at) => draw(kind, 200 + at, 900);
  const all = {
    topics: range(25, (at) => topic(kind, at, { count: 900 - 30 * at })),
    topic_share: range(25, (at) => topic(kind, 24 - at, { value: count(at) / 1e7 })),
    x_concepts: range(14, (at) => ({
      ...named(`C${86_800_000 + count(at)}`, pick(kind, 170 + at, FIELDS)),
      wikidata: `https://www.wikidata.org/wiki/Q${count(at)}`,
      level: at % 3,
      score: count(at) / 10,
    })),
    counts_by_year: range(14, (at) => ({
      year: 2026 - at,
      works_count: count(at),
      oa_works_count: count(at) >> 2,
      cited_by_count: 7 * count(at),
    })),
  };
  return Buffer.from(`,${JSON.stringify(all).slice(1)}\n`);
}

/** The pieces of a record's line. */
export function openAlexRecord({ n, name, url, issns, publisher, price, revised, in: { doaj, wikidata } }) {
  const id = `${HOST}/S${4_210_000_000 + n}`;
  const host = chance(n, 70, 65) ? `${HOST}/P${4_310_000_000 + publisher.number}` : null;
  const identifiers = { issn_l: issns[0] ?? null, issn: issns.length > 0 ? issns : null };
  const start = JSON.stringify({
    id,
    ...identifiers,
    display_name: name,
    host_organization: host,
    host_organization_name: host && publisher.name,
    host_organization_lineage: host ? [host] : [],
    works_count: draw(n, 71, 5000),
    cited_by_count: draw(n, 72, 90_000),
    summary_stats: { '2yr_mean_citedness': draw(n, 73, 9000) / 1777, h_index: draw(n, 74, 90), i10_index: n % 700 },
    is_oa: doaj || chance(n, 75, 15),
    is_in_doaj: doaj,
    is_core: chance(n, 76, 12),
    ids: {
      openalex: id,
      ...identifiers,
      mag: id.split('S')[1],
      wikidata: wikidata ? `https://www.wikidata.org/entity/Q${50_000_000 + n}` : null,
    },
    homepage_url: chance(n, 77, 60) ? url : null,
    apc_prices: price ? [{ price, currency: 'EUR' }] : [],
    apc_usd: price ? Math.round(price * 1.08) : null,
    country_code: pick(publisher.number, 35, COUNTRIES),
    societies: [],
    alternate_titles: chance(n, 78, 40) ? [name.replace(/(\p{L}{4})\p{L}+/gu, '$1.')] : [],
    type: issns.length > 0 ? 'journal' : pick(n, 79, ['journal', 'conference', 'ebook platform', 'repository']),
    works_api_url: `https://api.openalex.org/works?filter=primary_location.source.id:${id.split('/').at(-1)}`,
    updated_date: `2026-${revised ? 11 : `0${1 + draw(n, 80, 9)}`}-1${n % 10}T06:00:00.000Z`,
    created_date: '2019-01-10T00:00:00.000Z',
  });
  const kind = draw(n, 81, KINDS_OF_LISTS);
  if (!lists.has(kind)) lists.set(kind, listsOf(kind));
  return [Buffer.from(start.slice(0, -1)), lists.get(kind)];
}
