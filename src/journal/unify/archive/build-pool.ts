import type { WorkerOptions } from 'node:worker_threads';
import { Thread } from '../../../base/thread.js';
import { journalBuilder, type BuildChunk, type BuildOptions, type Built, type StoredCluster } from './build.js';
import type { BuilderApi } from './thread.js';

/** Enough to keep a thread busy while this one waits for the disk. */
const CHUNKS_A_THREAD = 16;
/** Nearly all that a builder makes is garbage within a chunk, so more room for young objects means less to copy. */
const WORKER: WorkerOptions = { resourceLimits: { maxYoungGenerationSizeMb: 96 } };

/** Builds journals a chunk at a time, in worker threads unless there is to be only one thread. */
export class BuildPool {
  readonly concurrency: number;
  readonly #options: BuildOptions;
  readonly #threads: readonly Thread<BuilderApi>[];
  #builder: Promise<BuildChunk> | undefined;

  constructor(options: BuildOptions, threads: number) {
    const length = threads > 1 ? threads : 0;
    this.#options = options;
    this.concurrency = CHUNKS_A_THREAD * length || 1;
    this.#threads = Array.from({ length }, () => new Thread(new URL('thread.js', import.meta.url), WORKER));
    for (const thread of this.#threads) thread.call('setUp', options).catch((error: Error) => thread.stop(error));
  }

  build(clusters: readonly StoredCluster[]): Promise<Built[]> {
    const [idlest] = this.#threads.toSorted((a, b) => a.pending - b.pending);
    if (idlest) return idlest.call('build', clusters);
    return (this.#builder ??= journalBuilder(this.#options)).then((build) => build(clusters));
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.stop()));
  }
}
