// The search's tables in the archive. `unify` keeps them, so that `serve` need not read every PAD as it starts.
import type { Database } from 'lmdb';
import { codeFingerprint } from '../../base/code-fingerprint.js';
import type { Archive } from '../../storage/archive/archive.js';
import { recordOf } from '../record.js';
import { journalName } from '../sources.js';
import type { JournalIndex } from '../unify/archive/run.js';
import { sizeOf, UnifyTables } from '../unify/archive/tables.js';
import { findDisputes } from '../unify/disagreements.js';
import { entryOf, type SearchEntry } from './entry.js';

const ENTRY_MODULE = new URL('entry.js', import.meta.url);

let fingerprint: string | undefined;

/** It changes with the code of the facts, and the next `unify` then writes every entry and disagreement again. */
const version = (): string =>
  (fingerprint ??= codeFingerprint([ENTRY_MODULE, new URL('../unify/archive/build.js', import.meta.url)]));

const ENTRIES = 'search.entries';
const STATE = 'search.state';
const GENERATION = 'generation';
const TEXT = { encoding: 'string' } as const;

/** What `unifyChanges` needs to keep the entries in step with the journals. */
export function searchEntries(archive: Archive): JournalIndex<SearchEntry> {
  const entries = archive.table<SearchEntry>(ENTRIES, TEXT);
  const state = archive.table<number>(STATE);
  if (!isKept(UnifyTables.find(archive)) && sizeOf(entries) > 0) archive.transaction(() => entries.clearSync());
  return {
    version: version(),
    entryModule: ENTRY_MODULE.href,
    put: (uuid, entry) => void entries.putSync(uuid, entry),
    remove: (uuid) => void entries.removeSync(uuid),
    flush: () => void state.putSync(GENERATION, (state.get(GENERATION) ?? 0) + 1),
  };
}

/** A number that changes whenever the entries do. There is none unless every journal has its entry. */
export function generationOf(archive: Archive): number | undefined {
  const entries = keptEntries(archive);
  if (!entries || sizeOf(entries) !== archive.unified.total().pads) return undefined;
  return archive.findTable<number>(STATE)?.get(GENERATION) ?? 0;
}

/** Each journal's entry, in the order of the uuids. One that `unify` has not written is made from the PADs. */
export function* readEntries(archive: Archive): Generator<readonly [uuid: string, entry: SearchEntry]> {
  const entries = keptEntries(archive);
  if (generationOf(archive) !== undefined) {
    for (const { key, value } of entries!.getRange()) yield [key, value];
    return;
  }
  const tables = UnifyTables.find(archive);
  if (!tables) return;
  for (const { uuid } of archive.unified.entries()) yield [uuid, entries?.get(uuid) ?? entryFromPads(tables, uuid)];
}

function entryFromPads(tables: UnifyTables, uuid: string): SearchEntry {
  const { linking } = tables;
  const context = { records: tables.padsOf(uuid).map(recordOf), linking };
  const name = journalName(context.records, linking.sources);
  return entryOf({
    ...context,
    uuid,
    name,
    isSuspect: tables.suspect.doesExist(uuid),
    disputes: findDisputes(context),
  });
}

function keptEntries(archive: Archive): Database<SearchEntry, string> | undefined {
  return isKept(UnifyTables.find(archive)) ? archive.findTable<SearchEntry>(ENTRIES, TEXT) : undefined;
}

/** Whether the last unification kept entries of this version. */
function isKept(tables: UnifyTables | undefined): boolean {
  return tables?.state?.recipe.includes(JSON.stringify(version())) ?? false;
}
