import { UsageError } from '../base/errors.js';
import type { Cell } from '../base/table/cell.js';
import { didYouMean } from '../base/text.js';
import { oneLine } from './csv.js';
import { LONG_TABLES, type LongTable } from './long-tables.js';
import type { Journal } from './model.js';
import { journalColumns, type TableContext } from './table.js';

export const TABLE_NAMES = ['journals', ...Object.keys(LONG_TABLES)];

/** What tells the journal in each row of a long table. */
const JOURNAL_KEYS = ['id', 'name', 'issn_l'];
const ONE_ROW: LongTable = { names: [], rows: () => [[]] };

export interface TableChoice extends TableContext {
  /** One of `TABLE_NAMES`; by default the first. */
  readonly table?: string;
  /** Names with commas between them. A long table may also have any column of the journals' table. */
  readonly columns?: string;
}

export interface Table {
  readonly names: readonly string[];
  rowsOf(journals: Iterable<Journal>): Generator<Cell[]>;
}

/** One of the tables, with the columns that are asked for. A wrong name is refused here, before any row is made. */
export function chooseTable({ table = 'journals', columns, ...context }: TableChoice = {}): Table {
  if (!TABLE_NAMES.includes(table))
    throw new UsageError(`there is no table "${table}". The tables are: ${TABLE_NAMES.join(', ')}`);
  const long = table === 'journals' ? ONE_ROW : LONG_TABLES[table as keyof typeof LONG_TABLES];
  const allGroups = journalColumns(context);
  const ofJournal = allGroups.flatMap((group) => group.names);
  const usual = long === ONE_ROW ? ofJournal : [...JOURNAL_KEYS, ...long.names];
  const names = columns === undefined ? usual : namesIn(columns, [...long.names, ...ofJournal]);

  // Only the groups that are asked for are worked out. Their cells come first in `cells`, and then a fact's.
  const groups = allGroups.filter((group) => group.names.some((name) => names.includes(name)));
  const madeNames = [...groups.flatMap((group) => group.names), ...long.names];
  const places = names.map((name) => madeNames.lastIndexOf(name));
  return {
    names,
    *rowsOf(journals) {
      for (const journal of journals) {
        let shared: Cell[] | undefined;
        for (const row of long.rows(journal)) {
          shared ??= ([] as Cell[]).concat(...groups.map((group) => group.cells(journal)));
          const cells = shared.concat(row);
          yield places.map((place) => tidy(cells[place]));
        }
      }
    },
  };
}

/** Empty text is no value, in a column of any type. */
const tidy = (cell: Cell): Cell => (typeof cell === 'string' ? oneLine(cell) || undefined : cell);

function namesIn(list: string, known: readonly string[]): string[] {
  const names = [...new Set(list.toLowerCase().match(/[^\s,]+/g))];
  if (names.length === 0) throw new UsageError('name at least one column, as in name,issn_l');
  const wrong = names.find((name) => !known.includes(name));
  if (wrong === undefined) return names;
  const hint = didYouMean(wrong.slice(0, 50), known) || ` The columns are: ${known.join(', ')}.`;
  throw new UsageError(`there is no column "${wrong}".${hint}`);
}
