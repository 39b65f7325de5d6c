import { UsageError } from '../../base/errors.js';
import { ALL_SOURCES } from '../find-source.js';
import type { Invocation } from '../invocation.js';
import type { OptionName } from '../options.js';
import type { Settings } from '../settings.js';

const NO_ARCHIVE = 'a queued flow goes past the archive';

const UNFIT: Partial<Record<OptionName, string>> = {
  out: 'the workers write to a triplestore',
  debug: 'it writes nothing, and needs no workers',
  prune: `${NO_ARCHIVE}, which alone knows what is gone`,
  force: 'it is for --prune',
  workers: 'give it to padflow worker',
  'unified-endpoint': `${NO_ARCHIVE}, and makes no unified PADs`,
  'unified-store': `${NO_ARCHIVE}, and makes no unified PADs`,
};

/** Whether a flow uses the queue. A queue set in the environment or config file yields to `--out` and `--debug`. */
export function usesQueue({ queue, flags }: Settings): boolean {
  return Boolean(queue) && (flags.queue !== undefined || !(flags.out || flags.debug));
}

/** Throws a `UsageError` for flags that cannot be combined with a queue. */
export function checkQueueFlags({ settings, terminal }: Invocation): void {
  const { flags, source, endpoint, prune } = settings;
  const queue = flags.queue ? '--queue' : 'the queue in PADFLOW_QUEUE or the config file';
  for (const [name, reason] of Object.entries(UNFIT)) {
    const value = flags[name as OptionName];
    if (value !== undefined && value !== false) throw new UsageError(`--${name} does not go with ${queue}: ${reason}`);
  }
  if (source === ALL_SOURCES) {
    const several = `--source=all does not go with ${queue}, nor do several sources`;
    throw new UsageError(`${several}: that unifies, and ${NO_ARCHIVE}. Name one source`);
  }
  if (!endpoint) throw new UsageError(`--endpoint is needed with ${queue}: it is where the workers write`);
  if (prune) terminal.alert(`nothing is pruned, as ${NO_ARCHIVE}`);
}
