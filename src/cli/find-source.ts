import fs from 'node:fs';
import path from 'node:path';
import { BUILT_IN_SOURCES } from '../../sources/index.js';
import { PadflowError, UsageError } from '../base/errors.js';
import type { Source } from '../ingest/source/source.js';
import { didYouMean } from '../base/text.js';
import type { Invocation } from './invocation.js';
import { ownFolders } from './own-sources.js';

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

/** The sources that `--source` names. `all` is the built-in ones and the user's own, unless `sources` lists others. */
export async function findSources(
  call: Pick<Invocation, 'settings' | 'terminal'>,
  source = call.settings.source,
): Promise<readonly Source[]> {
  const { sources: listed = [ALL_SOURCES] } = call.settings;
  if (!source) throw new UsageError(`--source is needed: ${CHOICES}`);
  if (source !== ALL_SOURCES) return [await findSource(source)];

  const folders = await ownFolders(call.settings, NAMES);
  const found = new Map<string, Source>();
  for (const entry of listed.filter((each) => each !== ALL_SOURCES)) {
    const named = await findSource(folders.get(entry) ?? entry);
    const other = found.get(named.name);
    if (other && path.resolve(other.mapping) !== path.resolve(named.mapping))
      throw new UsageError(`the sources in ${other.mapping} and ${named.mapping} are both named "${named.name}"`);
    found.set(named.name, named);
  }
  if (!listed.includes(ALL_SOURCES)) return [...found.values()];

  for (const [name, folder] of folders) {
    try {
      if (found.has(name)) continue;
      if (!folder)
        throw new UsageError(`its folder is not found. Set "folder" under [sources.${name}] in the config file`);
      const own = await findSource(folder);
      if (!found.has(own.name)) found.set(own.name, own);
    } catch (error) {
      // One source's fault must not stop the nightly job of the others.
      if (!(error instanceof PadflowError)) throw error;
      call.terminal.alert(`${name} is left out: ${error.message}`);
    }
  }
  return [...new Set([...BUILT_IN_SOURCES, ...found.values()])];
}
