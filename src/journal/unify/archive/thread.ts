// The entry of the thread that builds journals while the main one writes them.
import { workerData, type MessagePort } from 'node:worker_threads';
import { journalBuilder, type BuildOptions, type Chunk } from './build.js';
import type { Answer } from './build-pool.js';

const { port, options } = workerData as { port: MessagePort; options: BuildOptions };
const build = await journalBuilder(options);
port.on('message', (chunk: Chunk) => {
  const { buffer } = chunk.room;
  port.postMessage({ journals: build(chunk), buffer } satisfies Answer, [buffer]);
});
