import fs from 'node:fs';
import path from 'node:path';
import { PadflowError } from '../errors.js';

/** The layout of the archive that this release writes. `docs/archive.md` describes it. */
export const FORMAT_VERSION = 1;

// The version stands in a plain file, so that an archive can be refused without LMDB touching it.
const formatFile = (folder: string): string => path.join(folder, 'format.json');

/** The format file is written last, so an archive whose making was cut short does not exist yet. */
export function archiveExists(folder: string): boolean {
  return fs.existsSync(formatFile(folder));
}

export function checkFormat(folder: string): void {
  const version = Number(/"format"\s*:\s*(\d+)/.exec(fs.readFileSync(formatFile(folder), 'utf8'))?.[1]);
  if (!version)
    throw new PadflowError(`${formatFile(folder)} names no format version, so this is not a padflow archive`);
  if (version > FORMAT_VERSION) {
    throw new PadflowError(
      `the archive ${folder} has format ${version}, which is newer than the format ${FORMAT_VERSION} that this ` +
        'padflow knows. It was left untouched: upgrade padflow to open it',
    );
  }
}

export function writeFormat(folder: string): void {
  const file = formatFile(folder);
  fs.writeFileSync(`${file}.part`, `${JSON.stringify({ format: FORMAT_VERSION })}\n`, { flush: true });
  fs.renameSync(`${file}.part`, file);
}
