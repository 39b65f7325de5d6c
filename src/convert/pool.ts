import { Worker } from 'node:worker_threads';
import { messageOf, PadflowError } from '../base/errors.js';
import { Queue } from '../flow/queue.js';
import type { Pad } from '../pad/pad.js';
import type { RawRecord } from '../base/record.js';
import type { ChunkConverter, Converted } from './converter.js';
import { collectEachAlone, TIGHT_THREAD, youngCollector } from './heap.js';
import { packRecords, unpackConverted } from './packing.js';
import type { Reply } from './serve.js';

interface Thread {
  readonly worker: Worker;
  /** The chunks that it has been given, which it answers in order. */
  readonly pending: Queue<{ resolve(converted: Converted): void; reject(error: unknown): void }>;
}

export interface PoolOptions {
  readonly threads: number;
  /** How many chunks a thread is given ahead, to have work while the main thread is busy writing. */
  readonly chunksPerThread: number;
}

const CHUNKS_PER_COLLECTION = 16;

/** Converts chunks in worker threads. Each runs `script`, which must call `serveChunks`. */
export class ConverterPool<Setup> implements ChunkConverter {
  readonly concurrency: number;
  readonly #threads: Thread[];
  /** The buffers of the PADs that were given back. The last may hold others that are still in use. */
  readonly #spent: ArrayBuffer[] = [];
  readonly #collect = youngCollector();
  #chunks = 0;
  #failure: Error | undefined;

  constructor(script: URL, { threads, chunksPerThread }: PoolOptions) {
    collectEachAlone();
    this.concurrency = threads * chunksPerThread;
    this.#threads = Array.from({ length: threads }, () => this.#start(script));
  }

  /** Tells the threads what to convert, before the first chunk. They have been loading their code meanwhile. */
  setUp(setup: Setup): void {
    for (const { worker } of this.#threads) worker.postMessage(setup);
  }

  convert(records: readonly RawRecord[]): Promise<Converted> {
    if (this.#failure) return Promise.reject(this.#failure);
    const thread = this.#threads.reduce((idlest, each) => (each.pending.size < idlest.pending.size ? each : idlest));
    if (++this.#chunks % CHUNKS_PER_COLLECTION === 0) this.#collect();
    const packed = packRecords(records, this.#spent.length > 1 ? this.#spent.shift() : undefined);
    thread.worker.postMessage(packed, [packed.bytes.buffer]);
    return new Promise((resolve, reject) => thread.pending.push({ resolve, reject }));
  }

  /**
   * Takes back the bytes of PADs that have been written, in their order, to carry later chunks. Left to the
   * garbage collector, they would cost a full collection every few chunks.
   */
  recycle(pads: readonly Pad[]): void {
    for (const { nquads } of pads)
      if (nquads.buffer !== this.#spent.at(-1)) this.#spent.push(nquads.buffer as ArrayBuffer);
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }

  #start(script: URL): Thread {
    const worker = new Worker(script, { resourceLimits: TIGHT_THREAD });
    const pending: Thread['pending'] = new Queue();
    const fail = (reason: string): void => {
      this.#failure ??= new PadflowError(reason);
      while (pending.size > 0) pending.shift().reject(this.#failure);
    };
    worker.on('message', (reply: Reply) => {
      if ('failure' in reply) fail(reply.failure);
      else if (pending.size > 0) pending.shift().resolve(unpackConverted(reply));
    });
    worker.on('error', (error) => fail(`a worker thread failed: ${messageOf(error)}`));
    worker.on('exit', () => fail('a worker thread ended early'));
    return { worker, pending };
  }
}
