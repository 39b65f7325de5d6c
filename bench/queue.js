// What a queue costs: the CPU time for each record of a queued flow, beside that of a flow in one process.
// It needs Redis and Oxigraph, which it fetches as the tests do.
//   --records=10000  --seeds=FOLDER
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { startServer } from '../test/real/servers/index.js';
import { installRedis, launchRedis } from '../test/real/queue/redis.js';
import { writeCorpus } from './corpus.js';
import { BIN, inScratch, machine, printTable } from './measure.js';

const REPORT_CPU = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => fs.writeSync(3, String(process.cpuUsage().user + process.cpuUsage().system)));
`)}`;

/** Starts padflow. `cpu` resolves to the microseconds that it used. */
function start(args) {
  const child = spawn(process.execPath, ['--import', REPORT_CPU, BIN, ...args, '--quiet'], {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  const cpu = Promise.all([once(child.stdio[3], 'data'), once(child, 'exit')]).then(([[text], [status]]) => {
    if (status !== 0) throw new Error(`padflow ${args[0]} ended with status ${status}`);
    return Number(text);
  });
  return { child, cpu };
}

async function redisCpu({ client }) {
  const times = (await client.info('cpu')).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
  return [...times].reduce((sum, [, seconds]) => sum + seconds * 1e6, 0);
}

async function queued(redis, flow) {
  const before = await redisCpu(redis);
  const worker = start(['worker', `--queue=${redis.url}`, '--workers=1']);
  const coordinator = await start([...flow, `--queue=${redis.url}`]).cpu.finally(() => worker.child.kill());
  return [coordinator, await worker.cpu, (await redisCpu(redis)) - before];
}

const alone = async (_, flow) => [await start([...flow, '--workers=1']).cpu, 0, 0];

export async function run(args) {
  const options = { records: { type: 'string', default: '10000' }, seeds: { type: 'string' } };
  const { records, seeds } = parseArgs({ args, options }).values;
  await installRedis();
  await inScratch((folder) => compare(folder, Number(records), seeds));
}

async function compare(folder, records, seeds) {
  const plain = await writeCorpus(path.join(folder, 'sherpa.jsonl'), { records, seeds });
  fs.writeFileSync(`${plain}.gz`, gzipSync(fs.readFileSync(plain)));
  const redis = await launchRedis(folder);
  const rows = [['µs of CPU a record', 'flow', 'worker', 'Redis', 'together', 'wall, s']];

  /** A run with one record shows what starting costs, which is left out. */
  async function measure(title, way, input, ...flags) {
    const flow = ['flow', '--source=sherpa', `--input=${input}`, `--data=${folder}/data`, ...flags];
    const starting = await way(redis, [...flow, '--limit=1']);
    const started = performance.now();
    const costs = (await way(redis, flow)).map((cost, index) => (cost - starting[index]) / records);
    const wall = ((performance.now() - started) / 1000).toFixed(1);
    rows.push([title, ...[...costs, costs[0] + costs[1] + costs[2]].map(Math.round), wall]);
  }

  await measure('one process, to a file', alone, plain, `--out=${folder}/out.nq`);
  for (const [title, way, input, runsAgain] of [
    ['one process, to archive and store', alone, plain, true],
    ['queue, by byte range', queued, plain, true],
    ['queue, gzip through Redis', queued, `${plain}.gz`, false],
  ]) {
    const { endpoint, stop } = await startServer('oxigraph', { benchmark: true });
    try {
      const store = [`--endpoint=${endpoint}`, '--store=oxigraph'];
      await measure(title, way, input, ...store);
      if (runsAgain) await measure('  again, with no change', way, input, ...store);
    } finally {
      await stop();
    }
  }
  await redis.stop();
  console.log(`${records} Sherpa records, ${Math.round(fs.statSync(plain).size / records)} bytes each; ${machine()}\n`);
  printTable(rows);
}
