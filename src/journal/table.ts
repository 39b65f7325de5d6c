import { SOURCE_SCHEMES } from '../pad/identifiers.js';
import type { Archive } from '../storage/archive/archive.js';
import { PadflowError } from '../base/errors.js';
import type { ArchivingPolicy, Disclosure } from '../pad/view.js';
import { BYTE_ORDER_MARK, csvRow } from './csv.js';
import { gatherTexts, type Texts } from './journal.js';
import { Journals } from './journals.js';
import type { Fact, Journal, JournalIdentifier } from './model.js';
import {
  appliesTo,
  conditionsOf,
  easiestRoute,
  embargoMonths,
  isForFew,
  isRoute,
  placesOf,
  restrictionsOf,
} from './routes.js';
import { withoutRegisterNumber } from './sources.js';
import { describeOwners, describeReview, describeSuspicion, describeTopic } from './wording.js';

/** Some columns, and how a journal fills them. */
interface Columns {
  readonly names: readonly string[];
  cells(journal: Journal): string[];
}

function joined(texts: Texts): string {
  if (typeof texts !== 'object') return texts ?? '';
  return texts.length < 2 ? (texts[0] ?? '') : [...new Set(texts)].filter(Boolean).join(' | ');
}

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
      const facts = factsOf(journal);
      if (facts.length === 0) return ['', ''];
      const said = gatherTexts(facts, textsOf);
      const sources = said.map((fact) => fact.sources.join(', '));
      // Where the values have different sources, the two cells match item by item.
      return [joined(said.map(({ value }) => value)), new Set(sources).size === 1 ? sources[0]! : sources.join(' | ')];
    },
  };
}

function identifiers(name: string, isWanted: (identifier: JournalIdentifier) => boolean): Columns {
  return plain(name, (journal) =>
    journal.identifiers.map(({ value }) => (isWanted(value) && !value.isIgnored ? value.value : '')),
  );
}

/** One number to compute with: that of the leading source. `apc` has every source's. */
function price(currency: string): Columns {
  return plain(`apc_${currency.toLowerCase()}`, ({ publishing }) => {
    const [first] = publishing.flatMap(({ value: { charges } }) => {
      if (charges.length > 0 && charges.every((charge) => charge.price === 0)) return 0;
      return charges.flatMap((charge) => (charge.currency === currency && charge.price) || []);
    });
    return first?.toString();
  });
}

/** The easiest route for a version. The cells describe that one route, so they hold together. */
function route(version: string): Columns {
  const parts = ['', '_embargo_months', '_locations', '_license', '_conditions', '_source'];
  return {
    names: parts.map((part) => `archive_${version}${part}`),
    cells({ archiving }) {
      const best = easiestRoute(archiving, version);
      if (!best) {
        const against = archiving.filter(({ value }) => value.permission === 'prohibited' && appliesTo(value, version));
        // A route that names no version may be for this one.
        const isUnclear = archiving.some(({ value }) => isRoute(value) && value.versions.length === 0);
        const verdict = isUnclear ? 'unclear' : against.length > 0 ? 'no' : '';
        const behind = isUnclear ? archiving : against;
        return [verdict, '', '', '', '', joined(behind.flatMap(({ sources }) => sources))];
      }
      const { value, sources } = best;
      return [
        verdictOf(value),
        embargoMonths(value)?.toString() ?? '',
        joined(placesOf(value)),
        joined(value.licenses.map(({ name }) => name)),
        joined([...restrictionsOf(value).map((phrase) => `Only ${phrase}`), ...conditionsOf(value)]),
        joined(sources),
      ];
    },
  };
}

function verdictOf(policy: ArchivingPolicy): string {
  if (policy.hasOpenAccessFee) return 'for a fee';
  return isForFew(policy) ? 'for some authors' : (restrictionsOf(policy)[0] ?? 'yes');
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
  plain('type', ({ types }) => types.map(({ value }) => value)),
  sourced('publisher', ({ publishers }) => publishers, ({ name }) => name),
  plain('country', ({ publishers }) => publishers.map(({ value }) => value.country)),
  plain('society', ({ societies }) => societies.map(({ value }) => value.name)),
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
  plain('sources', ({ sources }) => sources.map(({ label, date }) => withoutRegisterNumber(label) + (date ? ` (${date.slice(0, 10)})` : ''))),
  ...[...SOURCE_SCHEMES.map(({ name }) => name), 'scopus'].map((wanted) => identifiers(`${wanted}_id`, ({ scheme }) => scheme === wanted)),
  plain('id', ({ id }) => id),
];

/** The journals as CSV for a spreadsheet, a row at a time. */
export function journalTable(archive: Archive): Iterable<string> {
  const journals = Journals.of(archive);
  if (!journals) throw new PadflowError('the PADs have not been joined into journals yet. Run: padflow unify');
  return tableOf(journals.inNameOrder());
}

export function* tableOf(journals: Iterable<Journal>): Generator<string> {
  yield BYTE_ORDER_MARK + csvRow(COLUMNS.flatMap(({ names }) => names));
  for (const journal of journals) yield csvRow(COLUMNS.flatMap((columns) => columns.cells(journal)));
}
