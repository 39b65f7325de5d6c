import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const LOOPBACK = '127.0.0.1';

export const START_MS = 240_000;

/** So many different ports that are free now. */
export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function answers(url) {
  try {
    const reply = await fetch(url, { signal: AbortSignal.timeout(10_000) });
    await reply.arrayBuffer();
    return reply.ok;
  } catch {
    return false;
  }
}

/**
 * Runs a program in `folder` until `readyUrl` answers, and returns the function that ends it.
 * Its data is thrown away, so it is killed rather than asked to finish.
 */
export async function launch({ command: [program, ...args], folder, readyUrl }) {
  const logFile = path.join(folder, 'server.log');
  const log = fs.openSync(logFile, 'w');
  const child = spawn(program, args, { cwd: folder, stdio: ['ignore', log, log] });
  fs.closeSync(log);
  let ending;
  const ended = new Promise((resolve) => {
    child.on('error', (error) => resolve((ending = error.message)));
    child.on('exit', (status, signal) => resolve((ending = `ended with ${signal ?? status}`)));
  });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await ended;
  };

  const deadline = Date.now() + START_MS;
  while (!(await answers(readyUrl))) {
    if (ending || Date.now() > deadline) {
      const reason = ending ?? 'did not answer in time';
      await stop();
      throw new Error(`${program} ${reason}:\n${fs.readFileSync(logFile, 'utf8').slice(-4000)}`);
    }
    await sleep(100);
  }
  return stop;
}
