import fs from 'node:fs';
import { BUILT_IN_SOURCES } from '../../sources/index.js';
import { UsageError } from '../base/errors.js';
import type { Source } from '../ingest/source/source.js';
import { didYouMean } from '../base/text.js';

export const ALL_SOURCES = 'all';

const NAMES = BUILT_IN_SOURCES.map(({ name }) => name);
const CHOICES = `${NAMES.join(', ')}, ${ALL_SOURCES}, or the folder of a source of your own`;

/** The built-in source of that name, or the user's own in that folder. */
export async function findSource(nameOrFolder: string): Promise<Source> {
  const builtIn = BUILT_IN_SOURCES.find(({ name }) => name === nameOrFolder);
  if (builtIn) return builtIn;
  if (!fs.statSync(nameOrFolder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(
      `there is no source "${nameOrFolder}".${didYouMean(nameOrFolder, NAMES)} --source is ${CHOICES}.`,
    );
  }
  const { loadSourceFolder } = await import('../ingest/source/folder.js');
  return loadSourceFolder(nameOrFolder, NAMES);
}

/** The sources that `--source` names. */
export async function findSources(setting: string | undefined): Promise<readonly Source[]> {
  if (!setting) throw new UsageError(`--source is needed: ${CHOICES}`);
  return setting === ALL_SOURCES ? BUILT_IN_SOURCES : [await findSource(setting)];
}
