import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '#src/base/package';

export const BIN = packagePath('bin/padflow.js');

export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^PADFLOW_|_proxy$/i.test(name)),
);

/** Starts the real command. `done` resolves to its status and output, and `summary` to what `--json` printed. */
export function startPadflow(args, { cwd, env, input } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...ENVIRONMENT, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve) => {
    child.on('close', (status, signal) => {
      const lastLine = output[args.includes('--out=-') ? 'stderr' : 'stdout'].trimEnd().split('\n').at(-1);
      const summary = args.includes('--json') && lastLine.startsWith('{') ? JSON.parse(lastLine) : undefined;
      resolve({ status, signal, summary, ...output });
    });
  });
  return { child, output, done };
}

export const padflow = (args, options) => startPadflow(args, options).done;

/** Starts `padflow serve` on a free loopback port. `json` asks for a path that must be there. */
export async function startServe(data, ...flags) {
  const { child, output, done } = startPadflow(['serve', `--data=${data}`, '--port=0', '--json', ...flags]);
  while (!output.stdout.includes('\n')) {
    const ended = await Promise.race([once(child.stdout, 'data').then(() => false), done]);
    if (ended) throw new Error(`serve ended with ${ended.status}:\n${ended.stderr}`);
  }
  const { url } = JSON.parse(output.stdout);
  const get = (target, options) => fetch(new URL(target, url), { redirect: 'manual', ...options });
  return {
    url,
    output,
    get,
    async json(target) {
      const reply = await get(target);
      if (!reply.ok) throw new Error(`${target} gave ${reply.status}: ${await reply.text()}`);
      return reply.json();
    },
    stop() {
      child.kill('SIGINT');
      return done;
    },
  };
}
