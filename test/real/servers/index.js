import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { SERVERS } from './catalogue.js';
import { freePorts, launch, LOOPBACK } from './launch.js';

export { SERVERS };

/**
 * Starts an empty triplestore on a free loopback port, downloading it first if need be.
 * `env` holds the variables with which the command line logs in. `inMemory` is for Fuseki.
 */
export async function startServer(store, { benchmark = false, inMemory = false } = {}) {
  const files = await SERVERS[store].fetch();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), `padflow-${store}-`));
  const ports = await freePorts(2);
  const place = { folder, ports, origin: `http://${LOOPBACK}:${ports[0]}`, benchmark, inMemory };
  const { command, readyUrl, prepare, endpoint, credentials } = SERVERS[store].describe(files, place);
  let kill;
  const stop = async () => {
    await kill?.();
    fs.rmSync(folder, { recursive: true, force: true });
  };
  try {
    kill = await launch({ command, folder, readyUrl });
    await prepare?.();
  } catch (error) {
    await stop();
    throw error;
  }
  const env = credentials ? { PADFLOW_STORE_USER: credentials.user, PADFLOW_STORE_PASSWORD: credentials.password } : {};
  return { endpoint, store, credentials, env, stop };
}
