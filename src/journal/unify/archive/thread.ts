// The entry of a thread that builds journals while the main one writes them.
import { moving, offer } from '../../../base/thread.js';
import { journalBuilder, type BuildChunk, type BuildOptions, type Built, type Chunk } from './build.js';

let builder: Promise<BuildChunk>;

const api = {
  async setUp(options: BuildOptions): Promise<void> {
    await (builder = journalBuilder(options));
  },
  /** The answer gives the chunk's buffer back, with the unified PADs in it. */
  async build(chunk: Chunk): Promise<{ journals: Built[]; buffer: ArrayBuffer }> {
    const { buffer } = chunk.room;
    return moving({ journals: (await builder)(chunk), buffer }, buffer);
  },
};

export type BuilderApi = typeof api;
offer(api);
