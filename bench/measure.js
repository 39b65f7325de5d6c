// What the benchmarks share: a scratch folder, the real command with its peak memory, and a table.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { columns } from '#src/cli/columns';
import { packagePath } from '#src/base/package';

export const BIN = packagePath('bin/padflow.js');

const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

export async function inScratch(work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-bench-'));
  try {
    return await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs padflow, and gives its summary with the whole process's seconds (`wall`, `cpu`) and peak memory in MB (`peak`). */
export function measurePadflow(args, { bin = BIN, nodeFlags = [] } = {}) {
  const started = performance.now();
  const { status, stdout, output } = spawnSync(
    process.execPath,
    [...nodeFlags, '--import', REPORT_USAGE, bin, ...args, '--json', '--quiet'],
    {
      stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(`padflow ${args.join(' ')} ended with status ${status}`);
  const wall = (performance.now() - started) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
  const summary = JSON.parse(stdout.trimEnd().split('\n').at(-1));
  return { ...summary, wall, cpu: (userCPUTime + systemCPUTime) / 1e6, peak: (maxRSS * 1024) / 1e6 };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

export function machine() {
  return `${os.availableParallelism()} cores (${os.cpus()[0].model}), Node ${process.versions.node}`;
}

export function printTable(rows) {
  console.log(`${columns(rows.map((row) => row.map(String)))}\n`);
}
