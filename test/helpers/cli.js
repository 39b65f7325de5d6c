import { spawn } from 'node:child_process';
import path from 'node:path';
import { ROOT } from './files.js';

export const BIN = path.join(ROOT, 'bin/padflow.js');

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
