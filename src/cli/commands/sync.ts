import { withArchive } from '../../storage/archive/archive.js';
import { PadflowError, UsageError } from '../../base/errors.js';
import { isBehind } from '../../journal/unify/archive/tables.js';
import { requireArchive } from '../data-folder.js';
import { EXIT, type Invocation } from '../invocation.js';
import { mirrorIfSet, storeOptionsOf } from '../mirror.js';

export async function run(call: Invocation): Promise<number> {
  const { settings, terminal } = call;
  const { unified = false, verify, force, rejects } = settings;
  if (!storeOptionsOf(call, { unified })) {
    throw new UsageError('sync needs a triplestore, as in: --store=fuseki --endpoint=http://localhost:3030/journals');
  }
  const { folder, isDemo } = requireArchive(call);
  if (isDemo) {
    throw new PadflowError('the invented journals are never sent to a triplestore. Run a flow on real records first');
  }
  const summary = await withArchive(folder, { write: true }, (archive) => {
    if (unified && isBehind(archive)) terminal.alert('the journals are behind their sources. Run: padflow unify');
    return mirrorIfSet(call, archive, { unified, verify, force, rejects });
  });
  terminal.result(summary!);
  return summary!.rejected > 0 ? EXIT.rejects : EXIT.done;
}
