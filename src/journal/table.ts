import type { Archive } from '../storage/archive/archive.js';
import { joined, type Columns } from './columns.js';
import { BYTE_ORDER_MARK, csvRow } from './csv.js';
import { matchedColumns } from './facts/archiving-columns.js';
import { DESCRIPTORS } from './facts/index.js';
import type { Texts } from './gather.js';
import { Journals, type JournalsOptions } from './journals.js';
import type { Journal } from './model.js';
import type { Filters } from './search/facets.js';
import { withoutRegisterNumber } from './sources.js';
import { describeTopic } from './unify/disagreements.js';
import { describeSuspicion } from './suspicion-wording.js';

/**
 * The columns whose place is fixed, each by the first name of its group. Programs rely on these places, so the list
 * only grows at its end. Any other column comes after them, in the order of the facts.
 */
const FIXED_ORDER = `
  name issn_l issns type publisher country society url
  open_access paid_open_access_option has_charge apc apc_usd apc_eur apc_gbp license copyright_owner
  archive_submitted archive_accepted archive_published peer_review open_reports open_reviewer_names
  disagreements suspect sources doaj_id sherpa_id openalex_id wikidata_id scopus_id id
  in_doaj subjects languages waiver ceased continues continued_by listed_in open_since weeks_to_publication
  preserved_by publisher_parent
  doaj_withdrawn paid_median_eur agreements pmc
  other_fees paid_option_license deposit
  apc_eur_approx apc_usd_approx
`
  .trim()
  .split(/\s+/);

interface TableColumns extends Pick<Columns<unknown>, 'names'> {
  cells(journal: Journal): string[];
}

function ofJournal(name: string, textsOf: (journal: Journal) => Texts): TableColumns {
  return { names: [name], cells: (journal) => [joined(textsOf(journal))] };
}

function placeOf({ names: [name = ''] }: TableColumns): number {
  return FIXED_ORDER.includes(name) ? FIXED_ORDER.indexOf(name) : FIXED_ORDER.length;
}

const COLUMNS: readonly TableColumns[] = [
  ofJournal('name', ({ name }) => name),
  ofJournal('disagreements', ({ disagreements }) => disagreements.map(describeTopic)),
  ofJournal('suspect', ({ suspicions }) => suspicions.map(describeSuspicion)),
  ofJournal('sources', ({ sources }) =>
    sources.map(({ label, date }) => withoutRegisterNumber(label) + (date ? ` (${date.slice(0, 10)})` : '')),
  ),
  ofJournal('id', ({ id }) => id),
  ...DESCRIPTORS.flatMap(([key, { columns = [] }]) =>
    columns.map((each): TableColumns => ({ names: each.names, cells: (journal) => each.cells(journal[key], journal) })),
  ),
].sort((a, b) => placeOf(a) - placeOf(b));

/** The journals as CSV for a spreadsheet, a row at a time. */
export function journalTable(archive: Archive, options?: JournalsOptions): Iterable<string> {
  return tableOf(Journals.require(archive, options).inNameOrder());
}

/** `filters` are those that found the journals. If they ask of a route, the one that passed closes each row. */
export function* tableOf(journals: Iterable<Journal>, filters: Filters = {}): Generator<string> {
  const all = [...COLUMNS, ...matchedColumns(filters)];
  yield BYTE_ORDER_MARK + csvRow(all.flatMap(({ names }) => names));
  for (const journal of journals) {
    // A loop, as `flatMap` here took a tenth of an export's time.
    const cells: string[] = [];
    for (const columns of all) for (const cell of columns.cells(journal)) cells.push(cell);
    yield csvRow(cells);
  }
}
