import { createHash } from 'node:crypto';
import path from 'node:path';
import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { withArchive, type Archive } from '../../storage/archive/archive.js';
import { archiveExists } from '../../storage/archive/format.js';
import { PadflowError } from '../../base/errors.js';
import type { Pad } from '../../pad/pad.js';
import { shownEndpoint } from '../../storage/stores/options.js';
import { readPads } from '../../storage/stores/read.js';
import { plural } from '../../base/text.js';
import { copyPads, holdsOnlyACopy } from '../../journal/unify/archive/copy.js';
import { archivePlace } from '../data-folder.js';
import type { Invocation } from '../invocation.js';
import { storeOptionsOf } from '../mirror.js';

/**
 * Copies a triplestore's PADs to disk and opens them as an archive for `use`. That is the data folder's own archive,
 * so that `show` and `export` work on the result, unless flows have filled that one.
 */
export async function withCopyOfStore<T>(
  call: Invocation,
  from: string,
  use: (archive: Archive) => Promise<T>,
): Promise<T> {
  const { settings, terminal, signal } = call;
  const shown = shownEndpoint(from);
  const store = storeOptionsOf({ settings: { ...settings, endpoint: from } }, { unified: false })!;
  const pads = readPads({ ...store, sources: BUILT_IN_SOURCES, signal });
  // A wrong address must not leave an empty archive behind.
  const first = await pads.next();
  if (first.done) throw new PadflowError(`${shown} holds no source PADs. Check the address, and --store`);
  async function* all(): AsyncGenerator<Pad> {
    yield first.value!;
    yield* pads;
  }

  try {
    return await withArchive(await folderForCopy(call, shown), { write: true }, async (archive) => {
      let count = 0;
      await terminal.withProgress(
        () => ({ text: `${shown}: ${plural(count, 'PAD')}` }),
        () => copyPads(archive, all(), (soFar) => (count = soFar)),
      );
      terminal.say(`Read ${plural(count, 'PAD')} from ${shown}`);
      return use(archive);
    });
  } finally {
    await pads.return();
  }
}

async function folderForCopy({ settings, terminal }: Invocation, endpoint: string): Promise<string> {
  const { folder } = archivePlace(settings);
  if (!archiveExists(folder) || (await withArchive(folder, {}, holdsOnlyACopy))) return folder;
  const data = path.join(settings.data, 'from', createHash('sha256').update(endpoint).digest('hex').slice(0, 8));
  terminal.notice(`${folder} has PADs of its own and stays as it is. To see the store's journals, use --data=${data}`);
  return archivePlace({ ...settings, data }).folder;
}
