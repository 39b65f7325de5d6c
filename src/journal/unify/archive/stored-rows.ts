import type { Database } from 'lmdb';
import { codeFingerprint } from '../../../base/code-fingerprint.js';
import type { Archive } from '../../../storage/archive/archive.js';

let fingerprint: string | undefined;

/** It changes with the code that builds a journal, and the next `unify` then builds every one again. */
export const buildVersion = (): string => (fingerprint ??= codeFingerprint([new URL('build.js', import.meta.url)]));

/**
 * Each journal's row of the table, after the revision that wrote it and a tab. They are a cache and keep no history:
 * where a reader's revision is older than a row, or other code made the rows, it finds none and reads the PADs.
 */
export class StoredRows {
  readonly #archive: Archive;
  readonly #table: Database<string, string> | undefined;
  readonly #revision: number;
  readonly #recipe: () => string | undefined;
  #areOfThisCode: boolean | undefined;

  /** `recipe` gives that of the `unify` at the revision. */
  constructor(archive: Archive, revision: number | undefined, recipe: () => string | undefined) {
    this.#archive = archive;
    this.#table = archive.findTable('unify.rows', { encoding: 'string' });
    this.#revision = revision ?? Infinity;
    this.#recipe = recipe;
  }

  get(uuid: string): string | undefined {
    this.#areOfThisCode ??= this.#recipe()?.includes(buildVersion()) ?? false;
    const stored = this.#areOfThisCode ? this.#table?.get(uuid) : undefined;
    return stored !== undefined && Number.parseInt(stored) <= this.#revision ? rowIn(stored) : undefined;
  }

  put(uuid: string, row: string): void {
    this.#table!.putSync(uuid, `${this.#archive.revisions.current()}\t${row}`);
  }

  remove(uuid: string): void {
    this.#table!.removeSync(uuid);
  }
}

const rowIn = (stored: string): string => stored.slice(stored.indexOf('\t') + 1);
