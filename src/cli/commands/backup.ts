import { UsageError } from '../../base/errors.js';
import { formatBytes } from '../../base/text.js';
import { withArchive } from '../../storage/archive/archive.js';
import { backUp } from '../../storage/archive/backup.js';
import { requireArchive } from '../data-folder.js';
import type { Invocation } from '../invocation.js';

export async function run(call: Invocation): Promise<void> {
  const { args, terminal } = call;
  const [folder] = args;
  if (!folder || args.length > 1)
    throw new UsageError('name one folder for the copy, as in: padflow backup backups/monday');
  const place = requireArchive(call);
  if (place.isDemo) terminal.alert('there is no real archive, so this is a backup of the demo');
  const bytes = await withArchive(place.folder, {}, (archive) => backUp(archive, folder));
  terminal.say(`Copied ${place.folder} to ${folder} (${formatBytes(bytes)})`);
  terminal.result({ folder, bytes });
}
