// The entry of a thread that builds journals while the main one writes them.
import { offer } from '../../../base/thread.js';
import { journalBuilder, type BuildChunk, type BuildOptions, type Built, type StoredCluster } from './build.js';

let builder: Promise<BuildChunk>;

const api = {
  async setUp(options: BuildOptions): Promise<void> {
    await (builder = journalBuilder(options));
  },
  async build(clusters: readonly StoredCluster[]): Promise<Built[]> {
    return (await builder)(clusters);
  },
};

export type BuilderApi = typeof api;
offer(api);
