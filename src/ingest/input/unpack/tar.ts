import { PadflowError } from '../../../base/errors.js';
import type { Chunks } from './peek.js';

export const TAR_BLOCK = 512;
const MAX_NAME_BYTES = 1024 * 1024;

/** One file in a zip or tar. Its bytes can be read until the next member is asked for. */
export interface Member {
  readonly name: string;
  readonly chunks: Chunks;
}

const textAt = (block: Buffer, start: number, length: number): string =>
  block.toString('utf8', start, start + length).replace(/\0.*/s, '');

/** Sizes are octal text, or from 8 GB on binary. */
const sizeOf = (header: Buffer): number =>
  header[124] === 0x80 ? header.readUIntBE(130, 6) : parseInt(textAt(header, 124, 12), 8) || 0;

/** Old tar files have no magic word, so the header's checksum tells. */
export function isTarHeader(block: Buffer): boolean {
  if (block.length < TAR_BLOCK || !block.subarray(0, TAR_BLOCK).includes(0)) return false;
  let sum = 0;
  for (let at = 0; at < TAR_BLOCK; at++) sum += at >= 148 && at < 156 ? 0x20 : block[at]!;
  return sum === parseInt(textAt(block, 148, 8), 8) && sizeOf(block) >= 0;
}

class Blocks {
  readonly #chunks: AsyncIterator<Buffer>;
  #rest: Buffer = Buffer.alloc(0);
  #failure: Error | undefined;
  offset = 0;

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async hasMore(): Promise<boolean> {
    // The member's reader and the loop over members must get the same error object, so that it is reported once.
    if (this.#failure) throw this.#failure;
    while (this.#rest.length === 0) {
      const next = await this.#chunks.next().catch((error: Error) => Promise.reject((this.#failure = error)));
      if (next.done) return false;
      this.#rest = next.value;
    }
    return true;
  }

  async *upTo(end: number): Chunks {
    while (this.offset < end) {
      if (!(await this.hasMore())) throw (this.#failure = new PadflowError('the tar file is cut off'));
      const piece = this.#rest.subarray(0, end - this.offset);
      this.#rest = this.#rest.subarray(piece.length);
      this.offset += piece.length;
      yield piece;
    }
  }

  async take(length: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    for await (const piece of this.upTo(this.offset + length)) pieces.push(piece);
    return Buffer.concat(pieces);
  }

  async skipTo(end: number): Promise<void> {
    for await (const piece of this.upTo(end)) void piece;
  }
}

/** The regular files of a ustar, GNU or pax archive. Archives that were joined end to end are read as one. */
export async function* tarMembers(chunks: Chunks): AsyncGenerator<Member> {
  const blocks = new Blocks(chunks);
  let extended: { name?: string; size?: number } = {};
  let mayEnd = false;
  while (!mayEnd || (await blocks.hasMore())) {
    const header = await blocks.take(TAR_BLOCK);
    mayEnd = header.every((byte) => byte === 0);
    if (mayEnd) continue;
    if (!isTarHeader(header)) throw new PadflowError('the tar file is damaged');

    const type = textAt(header, 156, 1);
    const size = extended.size ?? sizeOf(header);
    const start = blocks.offset;
    if ((type === 'L' || type === 'x') && size <= MAX_NAME_BYTES) {
      const text = textAt(await blocks.take(size), 0, size);
      const paxSize = /^\d+ size=(\d+)$/m.exec(text)?.[1];
      extended = { name: type === 'L' ? text : /^\d+ path=(.*)$/m.exec(text)?.[1] };
      if (paxSize) extended.size = Number(paxSize);
    } else {
      const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
      const name = extended.name ?? (prefix && `${prefix}/`) + textAt(header, 0, 100);
      extended = {};
      if (['', '0', '7'].includes(type) && !name.endsWith('/')) yield { name, chunks: blocks.upTo(start + size) };
    }
    await blocks.skipTo(start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK);
  }
}
