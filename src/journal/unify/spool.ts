import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Pad } from '../../pad/pad.js';

/** A PAD whose quads are in a spool. */
export interface SpooledPad extends Omit<Pad, 'nquads'> {
  readonly offset: number;
  readonly length: number;
}

/** Keeps PADs' quads on disk. Its file has no name once it is open, so it goes with the process however that ends. */
export class Spool {
  readonly #descriptor: number;
  #end = 0;

  constructor() {
    const file = path.join(os.tmpdir(), `padflow-${randomUUID()}.spool`);
    this.#descriptor = fs.openSync(file, 'wx+', 0o600);
    fs.unlinkSync(file);
  }

  add({ id, source, date, hash, identifiers, quadCount, nquads }: Pad): SpooledPad {
    const packed = deflateRawSync(nquads, { level: 1 });
    fs.writeFileSync(this.#descriptor, packed);
    const offset = this.#end;
    this.#end += packed.length;
    // A key that was cut from a record's text would keep all of that text in memory.
    return { ...structuredClone({ id, source, date, hash, identifiers, quadCount }), offset, length: packed.length };
  }

  load({ offset, length, ...pad }: SpooledPad): Pad {
    const packed = Buffer.allocUnsafe(length);
    fs.readSync(this.#descriptor, packed, 0, length, offset);
    return { ...pad, nquads: inflateRawSync(packed) };
  }

  close(): void {
    fs.closeSync(this.#descriptor);
  }
}
