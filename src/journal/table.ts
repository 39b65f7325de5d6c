import type { Archive } from '../archive/archive.js';
import { PadflowError } from '../errors.js';
import type { ArchivingPolicy, Disclosure } from '../pad/view.js';
import { BYTE_ORDER_MARK, csvRow } from './csv.js';
import { Journals } from './journals.js';
import type { Fact, Journal, JournalIdentifier } from './model.js';
import { describeLocation, describeOwners, describeReview, describeSuspicion, describeTopic } from './wording.js';

type Texts = string | undefined | readonly (string | undefined)[];

/** Some columns, and how a journal fills them. */
interface Columns {
  readonly names: readonly string[];
  cells(journal: Journal): string[];
}

const joined = (texts: Texts): string => [...new Set([texts].flat().filter(Boolean))].join(' | ');
const yesOrNo = (answer: boolean): string => (answer ? 'yes' : 'no');

function plain(name: string, textsOf: (journal: Journal) => Texts): Columns {
  return { names: [name], cells: (journal) => [joined(textsOf(journal))] };
}

/** A column, and beside it the sources that fill it. */
function sourced<Value>(
  name: string,
  factsOf: (journal: Journal) => readonly Fact<Value>[],
  textsOf: (value: Value) => Texts,
): Columns {
  return {
    names: [name, `${name}_source`],
    cells(journal) {
      const said = factsOf(journal).filter(({ value }) => joined(textsOf(value)) !== '');
      const texts = said.flatMap(({ value }) => textsOf(value));
      const sourcesOf = (text: string | undefined): string =>
        [
          ...new Set(said.flatMap(({ value, sources }) => ([textsOf(value)].flat().includes(text) ? sources : []))),
        ].join(', ');
      const sources = [...new Set(texts.filter(Boolean))].map(sourcesOf);
      // Where the values have different sources, the two cells match item by item.
      return [joined(texts), new Set(sources).size === 1 ? sources[0]! : sources.join(' | ')];
    },
  };
}

function identifiers(name: string, isWanted: (identifier: JournalIdentifier) => boolean): Columns {
  return plain(name, (journal) =>
    journal.identifiers.map(({ value }) => (isWanted(value) && !value.isIgnored ? value.value : '')),
  );
}

function price(currency: string): Columns {
  return plain(`apc_${currency.toLowerCase()}`, ({ publishing }) =>
    publishing.flatMap(({ value }) =>
      value.charges.map((charge) => (charge.currency === currency ? charge.price?.toString() : '')),
    ),
  );
}

/** The easiest route for a version. The cells describe that one route, so they hold together. */
function route(version: string): Columns {
  const monthsOf = ({ embargo = '' }: ArchivingPolicy): number | undefined => {
    const [, amount, unit] = /^P(\d+)([MD])$/.exec(embargo) ?? [];
    return amount ? Math.ceil(Number(amount) / (unit === 'M' ? 1 : 30.5)) : undefined;
  };
  const isForFew = ({ conditions }: ArchivingPolicy): boolean =>
    conditions.some((each) => /^(?:Only for|Prerequisite)/.test(each));
  const hurdle = ({ value }: Fact<ArchivingPolicy>): number =>
    Number(value.hasOpenAccessFee === true) * 1e6 +
    Number(isForFew(value)) * 1e5 +
    Number(!value.locations.some((place) => /any_|^(?:non_commercial_)?(?:institutional_)?repository$/.test(place))) *
      1e4 +
    (monthsOf(value) ?? 0);
  return {
    names: ['', '_embargo_months', '_locations', '_license', '_conditions', '_source'].map(
      (part) => `archive_${version}${part}`,
    ),
    cells({ archiving }) {
      const covering = archiving.filter(({ value }) => value.isDefault || value.versions.includes(version));
      const [best] = covering
        .filter(({ value }) => value.permission !== 'prohibited')
        .sort((a, b) => hurdle(a) - hurdle(b));
      if (!best)
        return [covering.length > 0 ? 'no' : '', '', '', '', '', joined(covering.flatMap(({ sources }) => sources))];
      const { value, sources } = best;
      return [
        value.hasOpenAccessFee ? 'for a fee' : isForFew(value) ? 'for some authors' : 'yes',
        monthsOf(value)?.toString() ?? '',
        joined(value.locations.map(describeLocation)),
        joined(value.licenses.map(({ name }) => name)),
        joined(value.conditions),
        joined(sources),
      ];
    },
  };
}

function disclosure(name: string, part: Disclosure['of']): Columns {
  return sourced(
    name,
    ({ review }) => review,
    ({ disclosures }) =>
      disclosures.map(({ of, isPublic }) => (of !== part ? '' : isPublic === 'opt-in' ? isPublic : yesOrNo(isPublic))),
  );
}

// prettier-ignore
const COLUMNS: readonly Columns[] = [
  plain('name', ({ name }) => name),
  identifiers('issn_l', ({ isLinking }) => isLinking),
  identifiers('issns', ({ scheme }) => scheme === 'issn'),
  sourced('publisher', ({ publishers }) => publishers, ({ name }) => name),
  plain('country', ({ publishers }) => publishers.map(({ value }) => value.country)),
  plain('url', ({ urls }) => urls.map(({ value }) => value)),
  sourced('open_access', ({ openAccess }) => openAccess, yesOrNo),
  sourced('paid_open_access_option', ({ publishing }) => publishing, ({ hasOpenAccessFee }) => (hasOpenAccessFee ? 'yes' : '')),
  sourced('has_charge', ({ hasCharge }) => hasCharge, yesOrNo),
  sourced('apc', ({ publishing }) => publishing, ({ charges }) => charges.map(({ price, currency = '' }) => (price ? `${price} ${currency}`.trim() : ''))),
  ...['USD', 'EUR', 'GBP'].map(price),
  sourced('license', ({ licenses }) => licenses, ({ name }) => name),
  sourced('copyright_owner', ({ publishing }) => publishing, ({ copyrightOwners }) => describeOwners(copyrightOwners)),
  ...['submitted', 'accepted', 'published'].map(route),
  sourced('peer_review', ({ review }) => review, (policy) => (policy.anonymity ?? policy.description) && describeReview(policy)),
  disclosure('open_reports', 'reports'),
  disclosure('open_reviewer_names', 'reviewer-identities'),
  plain('disagreements', ({ disagreements }) => disagreements.map(describeTopic)),
  plain('suspect', ({ suspicions }) => suspicions.map(describeSuspicion)),
  plain('sources', ({ sources }) => sources.map(({ label, date }) => (date ? `${label} (${date.slice(0, 10)})` : label))),
  ...['doaj', 'sherpa', 'openalex', 'wikidata', 'scopus'].map((wanted) => identifiers(`${wanted}_id`, ({ scheme }) => scheme === wanted)),
  plain('id', ({ id }) => id),
];

/** The journals as CSV for a spreadsheet, a row at a time. */
export function journalTable(archive: Archive): Iterable<string> {
  const journals = Journals.of(archive);
  if (!journals) throw new PadflowError('the PADs have not been joined into journals yet. Run: padflow unify');
  return tableOf(journals.all());
}

export function* tableOf(journals: Iterable<Journal>): Generator<string> {
  yield BYTE_ORDER_MARK + csvRow(COLUMNS.flatMap(({ names }) => names));
  for (const journal of journals) yield csvRow(COLUMNS.flatMap((columns) => columns.cells(journal)));
}
