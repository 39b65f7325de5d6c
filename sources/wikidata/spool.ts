import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { RootDatabase } from 'lmdb';

/** Gathers lists by number: in memory while they are few, and beyond that in a temporary file. */
export class Spool<Value> {
  readonly #limit: number;
  readonly #recent = new Map<number, Value[]>();
  #weight = 0;
  #disk?: { readonly folder: string; readonly lists: RootDatabase<Value[], number> };

  /** `limit` is how many values are held in memory. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  add(key: number, values: readonly Value[]): void {
    if (values.length === 0) return;
    const list = this.#recent.get(key);
    if (list) for (const value of values) list.push(value);
    else this.#recent.set(key, [...values]);
    this.#weight += values.length;
  }

  /** Moves what is in memory to the file, if it is over the limit. */
  async makeRoom(): Promise<void> {
    if (this.#weight <= this.#limit) return;
    if (!this.#disk) {
      const { open } = await import('lmdb');
      const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-spool-'));
      this.#disk = { folder, lists: open<Value[], number>({ path: path.join(folder, 'lists.mdb'), noSync: true }) };
      // Where an open file can be removed, a killed run leaves nothing behind.
      if (process.platform !== 'win32') fs.rmSync(folder, { recursive: true });
    }
    this.#spill(this.#disk.lists);
  }

  get(key: number): Value[] {
    return [...(this.#disk?.lists.get(key) ?? []), ...(this.#recent.get(key) ?? [])];
  }

  /** The lists in the order of their numbers. */
  *entries(): Generator<[number, Value[]]> {
    if (!this.#disk) return yield* [...this.#recent].sort(([a], [b]) => a - b);
    this.#spill(this.#disk.lists);
    for (const { key, value } of this.#disk.lists.getRange()) yield [key, value];
  }

  async close(): Promise<void> {
    if (!this.#disk) return;
    await this.#disk.lists.close();
    fs.rmSync(this.#disk.folder, { recursive: true, force: true });
  }

  #spill(lists: RootDatabase<Value[], number>): void {
    lists.transactionSync(() => {
      for (const key of this.#recent.keys()) lists.putSync(key, this.get(key));
    });
    this.#recent.clear();
    this.#weight = 0;
  }
}
