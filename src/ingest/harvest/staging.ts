import fs from 'node:fs/promises';
import path from 'node:path';
import { PadflowError } from '../../base/errors.js';
import type { Json } from '../../base/json.js';
import { entriesOf } from './layout.js';
import { appendEntry, applyEntry, type Entry, type Ledger, type LedgerFile, type Plan } from './log.js';

const PARTS = '.parts';

/** The folder in which a harvest is put together. A file belongs to it once it is whole and in the ledger. */
export class Staging {
  readonly folder: string;
  readonly #ledger: Ledger;

  private constructor(folder: string, ledger: Ledger) {
    this.folder = folder;
    this.#ledger = ledger;
  }

  static async create(folder: string, plan: Plan): Promise<Staging> {
    await discardStaging(folder);
    const staging = await Staging.resume(folder, { files: new Map() });
    await staging.#record({ plan });
    return staging;
  }

  static async resume(folder: string, ledger: Ledger): Promise<Staging> {
    await fs.mkdir(path.join(folder, PARTS), { recursive: true });
    for (const name of entriesOf(folder)) {
      if (!name.startsWith('.') && !ledger.files.has(name)) await fs.rm(path.join(folder, name), { recursive: true });
    }
    return new Staging(folder, ledger);
  }

  get files(): LedgerFile[] {
    return [...this.#ledger.files.values()];
  }

  get state(): Json | undefined {
    return this.#ledger.state;
  }

  /** Whether a later run would gain nothing from it. */
  get isEmpty(): boolean {
    return this.#ledger.files.size === 0 && entriesOf(path.join(this.folder, PARTS)).length === 0;
  }

  remember(state: Json): Promise<void> {
    return this.#record({ state });
  }

  /** Where a file grows until it is whole. */
  partOf(name: string): string {
    if (!/^\w[\w.=-]*$/.test(name)) throw new PadflowError(`"${name}" cannot be the name of a harvested file`);
    return path.join(this.folder, PARTS, name);
  }

  /** Gives a whole part its name. */
  async admit(file: Omit<LedgerFile, 'path' | 'bytes'>): Promise<LedgerFile> {
    const part = this.partOf(file.name);
    const { size } = await fs.stat(part);
    await this.drop(file.name);
    await fs.rename(part, path.join(this.folder, file.name));
    await this.#record({ file: { ...file, bytes: size } });
    return this.#ledger.files.get(file.name)!;
  }

  async keep({ path: original, ...file }: LedgerFile): Promise<LedgerFile> {
    await this.drop(file.name);
    const copy = path.join(this.folder, file.name);
    // Not every file system has hard links.
    await fs.link(original, copy).catch(() => fs.copyFile(original, copy));
    await this.#record({ file: { ...file, isKept: true } });
    return this.#ledger.files.get(file.name)!;
  }

  async drop(name: string): Promise<void> {
    if (!this.#ledger.files.has(name)) return;
    await this.#record({ drop: name });
    await fs.rm(path.join(this.folder, name));
  }

  async removeParts(): Promise<void> {
    await fs.rm(path.join(this.folder, PARTS), { recursive: true, force: true });
  }

  async #record(entry: Entry): Promise<void> {
    await appendEntry(this.folder, entry);
    applyEntry(this.#ledger, entry, this.folder);
  }
}

export async function discardStaging(folder: string): Promise<void> {
  await fs.rm(folder, { recursive: true, force: true });
}
