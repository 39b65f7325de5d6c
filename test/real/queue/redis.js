import { Redis } from 'ioredis';
import { freePorts, launch, LOOPBACK } from '../servers/launch.js';
import { debianProgram } from '../servers/packages.js';

export const PASSWORD = 'open/sesame-42';

export const installRedis = () => debianProgram('redis-server', 'redis-server');

/** A Redis with a password on a free loopback port. After `kill` and `start`, it has only what was saved. */
export async function launchRedis(folder) {
  const [port] = await freePorts(1);
  const command = ['redis-server', '--bind', LOOPBACK, '--port', port, '--save', '', '--requirepass', PASSWORD];
  const options = { host: LOOPBACK, port, password: PASSWORD, protocol: 2, maxRetriesPerRequest: null };
  // Redis speaks no HTTP, so its client does the waiting.
  const run = () => launch({ command, folder, readyUrl: 'data:,' });
  let kill = await run();
  const client = new Redis(options).on('error', () => {});
  await client.ping();
  return {
    url: `redis://:${encodeURIComponent(PASSWORD)}@${LOOPBACK}:${port}`,
    client,
    kill: () => kill(),
    async start() {
      kill = await run();
      await client.ping();
    },
    async stop() {
      client.disconnect();
      await kill();
    },
  };
}
