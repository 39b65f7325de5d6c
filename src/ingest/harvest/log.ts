import fs from 'node:fs/promises';
import path from 'node:path';
import type { Json } from '../../base/json.js';
import type { HarvestFile } from './harvester.js';

export const LEDGER = '.ledger.jsonl';

/** What tells one version of a served file from the next. */
export interface Version {
  readonly etag?: string;
  readonly modified?: string;
  readonly length?: number;
}

export interface LedgerFile extends HarvestFile {
  readonly version?: Version;
  /** It comes from the previous harvest. */
  readonly isKept?: boolean;
}

/** What a harvest set out to do. A broken one is resumed only by a run with the same plan. */
export interface Plan {
  /** A digest of the address and route. */
  readonly origin: string;
  readonly limit?: number;
  /** The date of the harvest that it builds on. */
  readonly basis?: string;
}

export type Entry = { plan: Plan } | { state: Json } | { file: Omit<LedgerFile, 'path'> } | { drop: string };

/** The account of a harvest's folder. It is only ever appended to, so a kill costs at most its last line. */
export interface Ledger {
  plan?: Plan;
  state?: Json;
  readonly files: Map<string, LedgerFile>;
}

export function applyEntry(ledger: Ledger, entry: Entry, folder: string): void {
  if ('plan' in entry) ledger.plan = entry.plan;
  else if ('state' in entry) ledger.state = entry.state;
  else if ('drop' in entry) ledger.files.delete(entry.drop);
  else ledger.files.set(entry.file.name, { ...entry.file, path: path.join(folder, entry.file.name) });
}

export async function appendEntry(folder: string, entry: Entry): Promise<void> {
  // The line break comes first, to end a line that a kill left open.
  await fs.appendFile(path.join(folder, LEDGER), `\n${JSON.stringify(entry)}`);
}

/** Reads a ledger, leaving out files that are no longer as it says. `isIntact` tells whether there were none. */
export async function readLedger(folder: string): Promise<Ledger & { isIntact: boolean }> {
  const ledger = { files: new Map<string, LedgerFile>(), isIntact: true };
  const text = await fs.readFile(path.join(folder, LEDGER), 'utf8').catch(() => '');
  for (const line of text.split('\n')) {
    try {
      applyEntry(ledger, JSON.parse(line) as Entry, folder);
    } catch {
      // An open line stands for a step that did not finish, and will be done again.
    }
  }
  for (const file of ledger.files.values()) {
    const stats = await fs.stat(file.path).catch(() => undefined);
    if (stats?.size === file.bytes) continue;
    ledger.files.delete(file.name);
    ledger.isIntact = false;
  }
  return ledger;
}
