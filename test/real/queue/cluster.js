import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPadflow } from '../../helpers/cli.js';
import { scratch } from '../../helpers/files.js';
import { FIXED_CLOCK, jsonLines, sherpaRecord, workplace } from '../../helpers/sherpa.js';
import { launchRedis } from './redis.js';

/** So large that about a hundred fill a shard, which gives many shards with few quads. */
export const bulkyRecord = (id, fields) => sherpaRecord(id, { filler: 'x'.repeat(42_000), ...fields });
export const bulkyRecords = (count) => Array.from({ length: count }, (_, index) => bulkyRecord(index + 1));

export async function startRedis(t) {
  const redis = await launchRedis(scratch(t));
  t.teardown(redis.stop);
  return redis;
}

/** A Redis, and a folder in which to run flows and workers on it. */
export async function cluster(t, { endpoint, store = 'sparql', source = 'sherpa' }, files) {
  const redis = await startRedis(t);
  const place = workplace(t, files);
  function start(args, { env, input } = {}) {
    const running = startPadflow([...args, `--queue=${redis.url}`, '--json'], { cwd: place.folder, env, input });
    t.teardown(async () => {
      running.child.kill('SIGKILL');
      await running.done;
    });
    return running;
  }
  const flags = [`--source=${source}`, `--endpoint=${endpoint}`, `--store=${store}`];
  return {
    ...place,
    redis,
    write: (name, records) => fs.writeFileSync(place.file(name), jsonLines(records)),
    startWorker: (args = [], options) => start(['worker', '--workers=1', ...args], options),
    startFlow: (args, options) =>
      start(['flow', ...flags, ...args], { ...options, env: { ...FIXED_CLOCK, ...options?.env } }),
  };
}

/** Resolves when a running command has said this, and fails if it ends first. */
export async function says({ child, output, done }, pattern) {
  while (!pattern.test(output.stderr)) {
    const ended = await Promise.race([once(child.stderr, 'data').then(() => false), done]);
    if (ended && !pattern.test(output.stderr)) throw new Error(`it ended without ${pattern}:\n${output.stderr}`);
  }
}

export async function until(condition) {
  while (!(await condition())) await sleep(50);
}

/** A promise with its `resolve`. */
export function latch() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
