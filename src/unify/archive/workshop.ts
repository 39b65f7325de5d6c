import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { BuildOptions, Built, Order } from './build.js';
import type { UnifyTables } from './tables.js';

const JOURNALS_A_CHUNK = 32;
/** Enough to keep the second thread busy while this one waits for the disk. */
const CHUNKS_LENT = 8;

/**
 * Builds journals a chunk at a time, with the help of a second thread if asked. It never waits for that thread, as
 * it is called inside transactions: when no chunk is ready, it builds one itself.
 */
export class Workshop {
  readonly #tables: UnifyTables;
  readonly #build: (order: Order) => Built;
  readonly #uuids: readonly string[];
  #taken = 0;
  #helper: { readonly worker: Worker; readonly port: MessagePort } | undefined;
  /** The chunks that the second thread has, which it answers in order. */
  readonly #lent: Order[][] = [];
  #failure: Error | undefined;

  constructor(tables: UnifyTables, uuids: readonly string[], build: (order: Order) => Built) {
    this.#tables = tables;
    this.#uuids = uuids;
    this.#build = build;
  }

  startThread(options: BuildOptions): void {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(new URL('thread.js', import.meta.url), {
      workerData: { port: port2, options },
      transferList: [port2],
    });
    worker.on('error', (error) => (this.#failure = error));
    this.#helper = { worker, port };
  }

  /** Some journals that have not been given yet, in no fixed order. There are none once all have been. */
  next(): Built[] {
    if (this.#failure) throw this.#failure;
    const port = this.#helper?.port;
    while (port && this.#lent.length < CHUNKS_LENT && this.#taken < this.#uuids.length) {
      this.#lent.push(this.#take());
      port.postMessage(this.#lent.at(-1));
    }
    const ready = port && this.#lent.length > 0 && receiveMessageOnPort(port);
    if (ready) {
      this.#lent.shift();
      return ready.message as Built[];
    }
    // At the end it takes back the last chunk lent, whose answer is then never asked for.
    return (this.#taken < this.#uuids.length ? this.#take() : (this.#lent.pop() ?? [])).map(this.#build);
  }

  async close(): Promise<void> {
    this.#helper?.port.close();
    await this.#helper?.worker.terminate();
  }

  #take(): Order[] {
    const uuids = this.#uuids.slice(this.#taken, (this.#taken += JOURNALS_A_CHUNK));
    return uuids.map((uuid) => ({ uuid, pads: this.#tables.padsOf(uuid) }));
  }
}
