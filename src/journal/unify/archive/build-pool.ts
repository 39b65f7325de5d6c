import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { BuildChunk, BuildOptions, Built, Chunk, BuildTask } from './build.js';
import type { UnifyTables } from './tables.js';

const JOURNALS_A_CHUNK = 32;
/** Enough to keep the second thread busy while this one waits for the disk. */
const CHUNKS_LENT = 8;
/** A chunk's source PADs and its unified ones share one buffer, which goes between the threads without being copied. */
const BUFFER_BYTES = 2 << 20;
const SOURCE_BYTES = BUFFER_BYTES / 3;

/** The second thread's answer to a chunk, with the buffer that it was lent. */
export interface Answer {
  readonly journals: Built[];
  readonly buffer: ArrayBuffer;
}

/**
 * Builds journals a chunk at a time, with the help of a second thread if asked. It never waits for that thread, as
 * it is called inside transactions: when no chunk is ready, it builds one itself.
 */
export class BuildPool {
  readonly #tables: UnifyTables;
  readonly #build: BuildChunk;
  readonly #uuids: readonly string[];
  #taken = 0;
  #helper: { readonly worker: Worker; readonly port: MessagePort } | undefined;
  /** Where among the uuids the chunks that the second thread has start and end. It answers them in order. */
  readonly #lent: [start: number, end: number][] = [];
  readonly #spare: ArrayBuffer[] = [];
  #failure: Error | undefined;

  constructor(tables: UnifyTables, uuids: readonly string[], build: BuildChunk) {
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

  /**
   * Some journals that have not been given yet, in no fixed order. There are none once all have been. The bytes of
   * their PADs last until the next call.
   */
  next(): Built[] {
    if (this.#failure) throw this.#failure;
    const port = this.#helper?.port;
    while (port && this.#lent.length < CHUNKS_LENT && this.#taken < this.#uuids.length) {
      const start = this.#taken;
      const chunk = this.#take();
      this.#lent.push([start, this.#taken]);
      port.postMessage(chunk, [chunk.room.buffer]);
    }
    const answer = port && this.#lent.length > 0 && (receiveMessageOnPort(port)?.message as Answer | undefined);
    if (answer) {
      this.#lent.shift();
      this.#spare.push(answer.buffer);
      return answer.journals;
    }
    // At the end it takes back the last chunk lent, whose answer is then never asked for.
    const chunk = this.#taken < this.#uuids.length ? this.#take() : this.#load(...(this.#lent.pop() ?? [0, 0]));
    this.#spare.push(chunk.room.buffer);
    return this.#build(chunk);
  }

  async close(): Promise<void> {
    this.#helper?.port.close();
    await this.#helper?.worker.terminate();
  }

  #take(): Chunk {
    const chunk = this.#load(this.#taken, this.#taken + JOURNALS_A_CHUNK, SOURCE_BYTES);
    this.#taken += chunk.orders.length;
    return chunk;
  }

  /** The journals from `start` to `end`, or fewer if their PADs reach `enoughBytes`. */
  #load(start: number, end: number, enoughBytes = Infinity): Chunk {
    let room = new Uint8Array(this.#spare.pop() ?? new ArrayBuffer(BUFFER_BYTES));
    const copy = (bytes: Uint8Array): Uint8Array => {
      if (bytes.length > room.length) return new Uint8Array(bytes);
      const kept = room.subarray(0, bytes.length);
      kept.set(bytes);
      room = room.subarray(bytes.length);
      return kept;
    };
    const orders: BuildTask[] = [];
    for (const uuid of this.#uuids.slice(start, end)) {
      orders.push({ uuid, pads: this.#tables.padsOf(uuid, copy) });
      if (room.byteOffset >= enoughBytes) break;
    }
    return { orders, room };
  }
}
