import { moving, Thread } from '../../../base/thread.js';
import type { Pad } from '../../../pad/pad.js';
import type { Copy } from '../../../storage/archive/pad-table.js';
import { journalBuilder, type BuildChunk, type BuildOptions, type Built, type Chunk } from './build.js';
import type { BuilderApi } from './thread.js';

/** A cluster in an archive. That of a journal that is gone has no PADs. */
export interface StoredCluster {
  readonly uuid: string;
  readonly load: (copy: Copy) => Pad[];
}

export interface StorableJournal extends Built {
  onStored?: () => void;
}

/** Enough to keep another thread busy while this one waits for the disk. */
const CHUNKS_LENT = 8;
/** A chunk's source PADs and its unified ones share one buffer, which goes between the threads without being copied. */
const BUFFER_BYTES = 2 << 20;

/** Builds journals a chunk at a time. This thread builds only when its helpers all have enough to do. */
export class BuildPool {
  readonly concurrency: number;
  readonly #options: BuildOptions;
  readonly #helpers: readonly Thread<BuilderApi>[];
  readonly #spare: ArrayBuffer[] = [];
  #builder: Promise<BuildChunk> | undefined;

  constructor(options: BuildOptions, threads: number) {
    this.#options = options;
    this.concurrency = threads > 1 ? CHUNKS_LENT * (threads + 1) : 1;
    this.#helpers = Array.from({ length: threads - 1 }, () => new Thread(new URL('thread.js', import.meta.url)));
    for (const helper of this.#helpers) helper.call('setUp', options).catch((error: Error) => helper.stop(error));
  }

  async build(clusters: readonly StoredCluster[]): Promise<StorableJournal[]> {
    const [helper] = this.#helpers.toSorted((a, b) => a.pending - b.pending);
    if (helper && helper.pending < CHUNKS_LENT) {
      const chunk = this.#load(clusters);
      const { journals, buffer } = await helper.call('build', moving(chunk, chunk.room.buffer));
      return this.#unload(journals, buffer);
    }
    const build = await (this.#builder ??= journalBuilder(this.#options));
    const chunk = this.#load(clusters);
    return this.#unload(build(chunk), chunk.room.buffer);
  }

  async close(): Promise<void> {
    await Promise.all(this.#helpers.map((helper) => helper.stop()));
  }

  #load(clusters: readonly StoredCluster[]): Chunk {
    let room = new Uint8Array(this.#spare.pop() ?? new ArrayBuffer(BUFFER_BYTES));
    const copy: Copy = (bytes) => {
      if (bytes.length > room.length) return new Uint8Array(bytes);
      const kept = room.subarray(0, bytes.length);
      kept.set(bytes);
      room = room.subarray(bytes.length);
      return kept;
    };
    const orders = clusters.map(({ uuid, load }) => ({ uuid, pads: load(copy) }));
    return { orders, room };
  }

  /** The unified PADs lie in the chunk's buffer, which can carry another chunk once the last of them is stored. */
  #unload(journals: StorableJournal[], buffer: ArrayBuffer): StorableJournal[] {
    journals.at(-1)!.onStored = () => void this.#spare.push(buffer);
    return journals;
  }
}
