// The entry of the thread that builds journals while the main one writes them.
import { workerData, type MessagePort } from 'node:worker_threads';
import { journalBuilder, type BuildOptions, type Order } from './build.js';

const { port, options } = workerData as { port: MessagePort; options: BuildOptions };
const build = await journalBuilder(options);
port.on('message', (orders: readonly Order[]) => port.postMessage(orders.map(build)));
