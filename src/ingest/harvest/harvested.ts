import fs from 'node:fs';
import path from 'node:path';
import { entriesOf, lastGoodHarvest, NEXT } from './layout.js';

export interface HarvestedInput {
  /** Files and folders to read. */
  readonly paths: string[];
  /** Whether they hold all of the source, so that a record which is not in them has been dropped. */
  readonly complete: boolean;
  /** When the harvest ended, or when the newest file put there by hand was written. */
  readonly date?: string;
  readonly bytes: number;
  readonly records?: number;
  /** A later harvest broke off, or is under way. */
  readonly unfinished: boolean;
}

/** What desktops and browsers leave in a folder. */
const IGNORED_NAMES = /^(\.|~\$)|^(thumbs\.db|desktop\.ini|readme(\.\w+)?)$|\.(part|crdownload|tmp)$/i;

/** What there is to read in a source's folder: the last good harvest, and whatever the user put there. */
export function harvestedInput(dataDir: string, source: string | { name: string }): HarvestedInput | undefined {
  const home = homeOf(dataDir, source);
  const harvest = lastGoodHarvest(home);
  const unfinished = hasUnfinishedHarvest(dataDir, source);
  const manualFiles = filesIn(home, harvest?.folder);
  const manualBytes = manualFiles.reduce((sum, { size }) => sum + size, 0);
  if (!harvest) {
    if (manualFiles.length === 0) return undefined;
    const date = new Date(manualFiles.reduce((newest, { mtimeMs }) => Math.max(newest, mtimeMs), 0)).toISOString();
    return { paths: [home], complete: true, date, bytes: manualBytes, unfinished };
  }

  const { folder, receipt } = harvest;
  const files = receipt.files.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file));
  const complete = receipt.complete && files.length === receipt.files.length;
  const about = { complete, date: receipt.date, bytes: receipt.bytes + manualBytes, unfinished };
  if (manualFiles.length === 0)
    return files.length > 0 ? { ...about, paths: files, records: receipt.records } : undefined;
  // The folder is read as a whole, so that what is plainly not data is passed over.
  return { ...about, paths: path.basename(folder).startsWith('.') ? [home, ...files] : [home] };
}

/** When the newest file in a source's folder was written, in milliseconds. A harvest with no news writes none. */
export function lastChangeOf(dataDir: string, source: string | { name: string }): number {
  return filesIn(homeOf(dataDir, source)).reduce((newest, { mtimeMs }) => Math.max(newest, mtimeMs), 0);
}

/** Whether a harvest broke off or is under way, also where there is no good one yet. */
export function hasUnfinishedHarvest(dataDir: string, source: string | { name: string }): boolean {
  return fs.existsSync(path.join(homeOf(dataDir, source), NEXT));
}

/** Whether the user has put files beside the harvest. */
export function hasManualFiles(home: string): boolean {
  return filesIn(home, lastGoodHarvest(home)?.folder).length > 0;
}

export function homeOf(dataDir: string, source: string | { name: string }): string {
  return path.join(dataDir, typeof source === 'string' ? source : source.name);
}

function filesIn(folder: string, except?: string): fs.Stats[] {
  return entriesOf(folder).flatMap((name) => {
    const entry = path.join(folder, name);
    if (entry === except || IGNORED_NAMES.test(name)) return [];
    if (fs.lstatSync(entry, { throwIfNoEntry: false })?.isDirectory()) return filesIn(entry);
    return fs.statSync(entry, { throwIfNoEntry: false }) ?? [];
  });
}
