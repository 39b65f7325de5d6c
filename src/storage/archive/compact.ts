import fs from 'node:fs';
import path from 'node:path';
import { messageOf, PadflowError } from '../../base/errors.js';
import type { Archive } from './archive.js';
import { dataFile } from './data-file.js';

/**
 * Puts a copy without free pages in the place of a writer's data file. Close the archive next, as it still has the old
 * file open. So do its readers, which go on undisturbed.
 */
export async function compact(archive: Archive): Promise<void> {
  const { folder } = archive;
  const copy = `${dataFile(folder)}.part`;
  try {
    fs.rmSync(copy, { force: true });
    await archive.copyTo(copy);
    const descriptor = fs.openSync(copy, 'r+');
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    fs.chmodSync(copy, fs.statSync(dataFile(folder)).mode);
  } catch (cause) {
    fs.rmSync(copy, { force: true });
    const why = `is there room for a copy of it? ${messageOf(cause)}`;
    throw new PadflowError(`the archive ${folder} was not compacted (${why})`, { cause });
  }
  // LMDB's lock file describes one data file, so readers of the new one must not share it with those of the old one.
  // It goes first in case of a kill, and again in case a reader has just made another.
  const removeLockFile = (): void => fs.rmSync(path.join(folder, 'lock.mdb'), { force: true });
  removeLockFile();
  fs.renameSync(copy, dataFile(folder));
  removeLockFile();
}
