import { PadflowError } from '../../../base/errors.js';
import { FREE_EXPANSION_BYTES, MAX_EXPANSION } from '../../../base/limits.js';
import type { Chunks } from './peek.js';

/** Guards against zip bombs: compares the bytes read of a file with the bytes unpacked from it, over all layers. */
export class Meter {
  packed = 0;
  #unpacked = 0;

  get isExceeded(): boolean {
    return this.#unpacked > Math.max(FREE_EXPANSION_BYTES, this.packed * MAX_EXPANSION);
  }

  async *countPacked(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.packed += chunk.length;
      yield chunk;
    }
  }

  addUnpacked(bytes: number): void {
    this.#unpacked += bytes;
    if (this.isExceeded) throw new PadflowError(`it unpacks to more than the limit of ${MAX_EXPANSION} times its size`);
  }
}
