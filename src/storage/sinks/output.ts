import { once } from 'node:events';
import { mkdir, open, type FileHandle } from 'node:fs/promises';
import path from 'node:path';

export const STANDARD_OUTPUT = '-';

/** A file or standard output. A file is opened at the first write, so a flow that fails at once leaves it as it was. */
export class Output {
  readonly #file: string;
  #handle: FileHandle | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  async write(parts: readonly Uint8Array[]): Promise<void> {
    if (this.#file === STANDARD_OUTPUT) {
      if (!process.stdout.write(Buffer.concat(parts))) await once(process.stdout, 'drain');
      return;
    }
    try {
      const handle = await this.#open();
      const length = parts.reduce((sum, part) => sum + part.length, 0);
      const written = length === 0 ? 0 : (await handle.writev(parts)).bytesWritten;
      // A disk that fills up takes a part with no error, and fails only the next write.
      if (written < length) await handle.writeFile(Buffer.concat(parts).subarray(written));
    } catch (error) {
      (error as NodeJS.ErrnoException).path ??= this.#file;
      throw error;
    }
  }

  /** Ends the output. After a complete run the file exists, even if nothing was written. */
  async close({ complete }: { readonly complete: boolean }): Promise<void> {
    if (complete && this.#file !== STANDARD_OUTPUT) await this.#open();
    await this.#handle?.close();
  }

  async #open(): Promise<FileHandle> {
    if (!this.#handle) await mkdir(path.dirname(this.#file), { recursive: true });
    return (this.#handle ??= await open(this.#file, 'w'));
  }
}

const WRITE_BYTES = 256 * 1024;

/** Writes all the pieces to a file or standard output, gathered into writes of a worthwhile size. */
export async function writeAll(
  file: string,
  pieces: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): Promise<void> {
  const output = new Output(file);
  let gathered: Uint8Array[] = [];
  let bytes = 0;
  let complete = false;
  try {
    for await (const piece of pieces) {
      gathered.push(typeof piece === 'string' ? Buffer.from(piece) : piece);
      if ((bytes += piece.length) < WRITE_BYTES) continue;
      await output.write(gathered);
      gathered = [];
      bytes = 0;
    }
    await output.write(gathered);
    complete = true;
  } finally {
    await output.close({ complete });
  }
}
