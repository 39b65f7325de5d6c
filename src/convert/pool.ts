import { messageOf, PadflowError } from '../base/errors.js';
import type { RawRecord } from '../base/record.js';
import { moving, Thread } from '../base/thread.js';
import type { Pad } from '../pad/pad.js';
import type { ChunkConverter, Converted } from './converter.js';
import { TIGHT_THREAD } from './heap.js';
import { packRecords, unpackConverted } from './packing.js';
import type { ConverterApi, Setup } from './thread.js';

export interface PoolOptions {
  /** How many chunks a thread is given ahead, to have work while the main thread is busy writing. */
  readonly chunksPerThread?: number;
  /** Collects the calling thread's young garbage. */
  readonly collect?: () => void;
  /** Starts the threads only once there is a record for them. */
  readonly isLazy?: boolean;
}

export const MOST_WORKERS = 256;
const CHUNKS_PER_COLLECTION = 16;
const NOTHING: Converted = { read: 0, pads: [], rejects: [], warnings: [], counts: [], notices: [] };

/** Converts chunks in worker threads. */
export class ConverterPool implements ChunkConverter {
  readonly concurrency: number;
  readonly #size: number;
  readonly #threads: Thread<ConverterApi>[] = [];
  /** The buffers of the PADs that were given back. The last may hold others that are still in use. */
  readonly #spent: ArrayBuffer[] = [];
  readonly #collect: PoolOptions['collect'];
  #setup: Setup | undefined;
  #chunks = 0;

  constructor(threads: number, { chunksPerThread = 4, collect, isLazy }: PoolOptions = {}) {
    this.concurrency = threads * chunksPerThread;
    this.#collect = collect;
    this.#size = threads;
    if (!isLazy) this.#start();
  }

  /** Tells the threads what to convert. If that fails, so does the first chunk. */
  setUp(setup: Setup): void {
    this.#setup = setup;
    for (const thread of this.#threads) thread.call('setUp', setup).catch((error: Error) => thread.stop(error));
  }

  convert(records: readonly RawRecord[]): Promise<Converted> {
    if (++this.#chunks % CHUNKS_PER_COLLECTION === 0) this.#collect?.();
    if (records.length === 0) return Promise.resolve(NOTHING);
    if (this.#threads.length === 0) this.#start();
    const thread = this.#threads.reduce((idlest, each) => (each.pending < idlest.pending ? each : idlest));
    const packed = packRecords(records, this.#spent.length > 1 ? this.#spent.shift() : undefined);
    return thread.call('convert', moving(packed, packed.bytes.buffer)).then(unpackConverted, (cause: unknown) => {
      throw new PadflowError(`${thread.isAlive ? '' : 'a worker thread failed: '}${messageOf(cause)}`, { cause });
    });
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
    await Promise.all(this.#threads.map((thread) => thread.stop()));
  }

  #start(): void {
    const entry = new URL('thread.js', import.meta.url);
    while (this.#threads.length < this.#size) this.#threads.push(new Thread(entry, { resourceLimits: TIGHT_THREAD }));
    if (this.#setup) this.setUp(this.#setup);
  }
}
