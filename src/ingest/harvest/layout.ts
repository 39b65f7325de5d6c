import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../../base/errors.js';

/*
 * A source's folder. Reading a folder passes over dot-names, so it holds the last good harvest and nothing else.
 *
 *   2026-01-31T120000Z/   the last good harvest, with its RECEIPT and LOG_FILE
 *   .next/                the harvest under way (.trial/ under --limit)
 *   .previous/            the last good harvest, for the moment in which the next takes its place
 */
export const NEXT = '.next';
export const TRIAL = '.trial';
const PREVIOUS = '.previous';
const RECEIPT = '.receipt.json';

/** What is known of a finished harvest. */
export interface Receipt {
  /**
   * The name of its folder. It changes with the content, so a flow that is still reading an older harvest fails on
   * missing files rather than mix the two.
   */
  readonly name: string;
  readonly date: string;
  readonly complete: boolean;
  readonly records: number;
  readonly bytes: number;
  readonly files: readonly string[];
}

export interface PublishedHarvest {
  readonly folder: string;
  readonly receipt: Receipt;
}

export function entriesOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return [];
    throw error;
  }
}

export function lastGoodHarvest(home: string): PublishedHarvest | undefined {
  const visible = entriesOf(home).filter((name) => !name.startsWith('.'));
  for (const name of [...visible.reverse(), PREVIOUS]) {
    const folder = path.join(home, name);
    const receipt = readReceipt(folder);
    if (receipt) return { folder, receipt };
  }
  return undefined;
}

/** Makes a staged harvest the last good one. If this is interrupted, `lastGoodHarvest` still finds a complete one. */
export function publish(home: string, staged: string, receipt: Receipt): void {
  fs.writeFileSync(path.join(staged, RECEIPT), `${JSON.stringify(receipt, null, 2)}\n`, { flush: true });
  const old = lastGoodHarvest(home);
  if (old) fs.renameSync(old.folder, path.join(home, PREVIOUS));
  fs.renameSync(staged, path.join(home, receipt.name));
  removePrevious(home);
}

/** Undoes or finishes a `publish` that was cut off. */
export function recover(home: string): void {
  const good = lastGoodHarvest(home);
  if (good?.folder === path.join(home, PREVIOUS)) fs.renameSync(good.folder, path.join(home, good.receipt.name));
  removePrevious(home);
}

function removePrevious(home: string): void {
  // The receipt goes first, so that half a folder is never taken for a harvest.
  fs.rmSync(path.join(home, PREVIOUS, RECEIPT), { force: true });
  fs.rmSync(path.join(home, PREVIOUS), { recursive: true, force: true });
}

function readReceipt(folder: string): Receipt | undefined {
  try {
    const receipt = JSON.parse(fs.readFileSync(path.join(folder, RECEIPT), 'utf8')) as Receipt | null;
    return Array.isArray(receipt?.files) ? receipt : undefined;
  } catch (error) {
    if (error instanceof SyntaxError || codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}
