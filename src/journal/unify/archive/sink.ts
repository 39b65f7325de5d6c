import type { Sink } from '../../../flow/sink.js';
import type { VersionedTable } from '../../../storage/archive/versioned-table.js';
import type { Built } from './build.js';
import type { JournalIndex } from './run.js';
import type { UnifyTables } from './tables.js';

export type JournalCounts = Record<'written' | 'removed' | 'unchanged', number>;

/** Stores journals with their names, marks and index entries, a transaction to a batch, and adds to `counts`. */
export function toJournals(tables: UnifyTables, index: JournalIndex | undefined, counts: JournalCounts): Sink<Built> {
  const write = (journals: readonly Built[]): void =>
    tables.archive.transaction(() => {
      for (const journal of journals) counts[store(tables, journal, index)]++;
    });
  return { open: () => ({ write, close() {} }) };
}

function store(tables: UnifyTables, journal: Built, index: JournalIndex | undefined): keyof JournalCounts {
  const { uuid, kept } = journal;
  const { unified } = tables.archive;
  tables.stale.removeSync(uuid);
  mark(tables.suspect, uuid, journal.isSuspect);
  mark(tables.disputed, uuid, journal.isDisputed);
  if (!kept) {
    if (!unified.remove(uuid)) return 'unchanged';
    tables.names.removeSync(uuid);
    tables.rows.remove(uuid);
    index?.remove(uuid);
    return 'removed';
  }
  tables.names.putSync(uuid, kept.names);
  tables.rows.put(uuid, kept.row);
  index?.put(uuid, kept.entry);
  if (kept.pad.hash === unified.entry(uuid)?.hash) return 'unchanged';
  unified.put(kept.pad);
  return 'written';
}

function mark(table: VersionedTable<string>, uuid: string, isMarked: boolean): void {
  if (isMarked) table.putSync(uuid, '');
  else if (table.doesExist(uuid)) table.removeSync(uuid);
}
