import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decodeRecord, type ShardRecord } from './protocol.js';

/** The records that wait for the last round. There may be as many as in the input, so they wait on disk. */
export class DeferredRecords {
  count = 0;
  #descriptor: number | undefined;
  readonly #lengths: number[] = [];

  add(encoded: readonly string[]): void {
    if (encoded.length === 0) return;
    if (this.#descriptor === undefined) {
      const file = path.join(os.tmpdir(), `padflow-${randomUUID()}.records`);
      this.#descriptor = fs.openSync(file, 'wx+', 0o600);
      // Unlinked at once, the file disappears however the process ends.
      fs.unlinkSync(file);
    }
    const bytes = Buffer.from(encoded.join('\n'));
    fs.writeFileSync(this.#descriptor, bytes);
    this.#lengths.push(bytes.length);
    this.count += encoded.length;
  }

  *groups(): Generator<ShardRecord[]> {
    let offset = 0;
    for (const length of this.#lengths) {
      const bytes = Buffer.allocUnsafe(length);
      offset += fs.readSync(this.#descriptor!, bytes, 0, length, offset);
      yield bytes.toString().split('\n').map(decodeRecord);
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
  }
}
