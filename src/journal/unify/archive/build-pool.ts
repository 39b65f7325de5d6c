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

/** Enough to keep the second thread busy while this one waits for the disk. */
const CHUNKS_LENT = 8;
/** A chunk's source PADs and its unified ones share one buffer, which goes between the threads without being copied. */
const BUFFER_BYTES = 2 << 20;

/** Builds journals a chunk at a time. With a second thread, this one builds only when that has enough to do. */
export class BuildPool {
  readonly concurrency: number;
  readonly #options: BuildOptions;
  readonly #helper: Thread<BuilderApi> | undefined;
  readonly #spare: ArrayBuffer[] = [];
  #builder: Promise<BuildChunk> | undefined;

  constructor(options: BuildOptions, useThread: boolean) {
    this.#options = options;
    this.concurrency = useThread ? CHUNKS_LENT * 3 : 1;
    this.#helper = useThread ? new Thread(new URL('thread.js', import.meta.url)) : undefined;
    this.#helper?.call('setUp', options).catch((error: Error) => this.#helper!.stop(error));
  }

  async build(clusters: readonly StoredCluster[]): Promise<StorableJournal[]> {
    if (this.#helper && this.#helper.pending < CHUNKS_LENT) {
      const chunk = this.#load(clusters);
      const { journals, buffer } = await this.#helper.call('build', moving(chunk, chunk.room.buffer));
      return this.#unload(journals, buffer);
    }
    const build = await (this.#builder ??= journalBuilder(this.#options));
    const chunk = this.#load(clusters);
    return this.#unload(build(chunk), chunk.room.buffer);
  }

  async close(): Promise<void> {
    await this.#helper?.stop();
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
