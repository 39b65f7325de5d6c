import { open, type Database, type DatabaseOptions, type Key, type RootDatabase } from 'lmdb';
import { codeOf, messageOf, PadflowError } from '../../base/errors.js';
import { checkDataFile, dataFileSize, removeUnusedDataFile } from './data-file.js';
import { archiveExists, checkFormat, noteSize, writeFormat } from './format.js';
import { lockFolder, type Lock } from '../../base/lock.js';
import { PadTable, type OpenTable } from './pad-table.js';
import type { SourceNote } from './source-note.js';

export type { SourceNote };

/** The record of all PADs, on LMDB. It has one writer at a time, and any number of readers beside that one. */
export class Archive {
  readonly pads: PadTable;
  readonly unified: PadTable;
  readonly sources: Database<SourceNote, string>;
  readonly #root: RootDatabase;
  readonly #lock: Lock | undefined;
  readonly #tables = new Map<string, Database>();
  #inTransaction = false;

  /** Opens an archive to read it. With `write` it takes the writer's place, and makes the archive if there is none. */
  static open(folder: string, { write = false }: { write?: boolean } = {}): Archive {
    if (!write && !archiveExists(folder)) throw new PadflowError(`there is no archive at ${folder}`);
    // Taking the lock writes to the folder, and an archive of a newer format must stay untouched.
    if (write && archiveExists(folder)) checkFormat(folder);
    const lock = write ? lockFolder(folder, `the archive ${folder}`) : undefined;
    try {
      // Another writer may have made it just before the lock was taken.
      const exists = archiveExists(folder);
      if (exists) checkDataFile(folder, { write, knownSize: checkFormat(folder).size });
      else removeUnusedDataFile(folder);
      const archive = new Archive(folder, lock);
      if (!exists) writeFormat(folder);
      return archive;
    } catch (error) {
      void lock?.release();
      throw storageError(folder, error);
    }
  }

  private constructor(
    readonly folder: string,
    lock: Lock | undefined,
  ) {
    this.#lock = lock;
    this.#root = open({ path: folder, noSubdir: false, readOnly: !lock, maxDbs: 64, overlappingSync: false });
    // A reader that was killed would keep old pages from ever being used again.
    if (lock) this.#root.readerCheck();
    const openTable: OpenTable = (name, options) => this.#openHandle(name, options) ?? this.#lacks(name);
    this.pads = new PadTable('pads', openTable, { logsChanges: true });
    this.unified = new PadTable('unified', openTable);
    this.sources = this.table('sources');
  }

  /** A named table, which a writer makes if need be. Where a reader may find none, use `findTable`. */
  table<Value, K extends Key = string>(name: string, options: DatabaseOptions = {}): Database<Value, K> {
    return this.findTable<Value, K>(name, options) ?? this.#lacks(name);
  }

  findTable<Value, K extends Key = string>(
    name: string,
    options: DatabaseOptions = {},
  ): Database<Value, K> | undefined {
    const table = this.#tables.get(name) ?? this.#openHandle(name, options);
    if (table) this.#tables.set(name, table);
    return table as Database<Value, K> | undefined;
  }

  /** Makes all the `putSync` and `removeSync` calls of `write` at once and durably, or none of them. */
  transaction<T>(write: () => T): T {
    if (this.#inTransaction) return write();
    const end = (commit: boolean): void =>
      [this.pads, this.unified].forEach((table) => table.endTransaction({ commit }));
    let result: T | undefined;
    this.#inTransaction = true;
    try {
      this.#root.transactionSync(() => {
        result = write();
        end(true);
      });
    } catch (error) {
      end(false);
      throw storageError(this.folder, error);
    } finally {
      this.#inTransaction = false;
    }
    return result as T;
  }

  async close(): Promise<void> {
    await this.#root.close();
    if (this.#lock) noteSize(this.folder, dataFileSize(this.folder));
    await this.#lock?.release();
  }

  /** A handle of its own, whose options may differ from those of others on the same table. */
  #openHandle<Value, K extends Key>(name: string, options?: DatabaseOptions): Database<Value, K> | undefined {
    // Whatever its types say, LMDB gives a reader nothing for a table that is absent.
    return this.#root.openDB<Value, K>(name, { ...options });
  }

  #lacks(name: string): never {
    throw new PadflowError(`the archive ${this.folder} has no table "${name}"`);
  }
}

/** Opens an archive for as long as `use` takes. */
export async function withArchive<T>(
  folder: string,
  options: { write?: boolean },
  use: (archive: Archive) => T | Promise<T>,
): Promise<T> {
  const archive = Archive.open(folder, options);
  try {
    return await use(archive);
  } finally {
    await archive.close();
  }
}

/** LMDB's own errors carry a number as their code. */
function storageError(folder: string, cause: unknown): unknown {
  if (typeof codeOf(cause) !== 'number') return cause;
  return new PadflowError(`cannot write to the archive ${folder} (is the disk full?): ${messageOf(cause)}`, { cause });
}
