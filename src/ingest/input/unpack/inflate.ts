import zlib from 'node:zlib';
import { codeOf, messageOf, PadflowError } from '../../../base/errors.js';
import type { Meter } from './meter.js';
import type { Chunks } from './peek.js';

const OPTIONS = { chunkSize: 256 * 1024, highWaterMark: 1024 * 1024 };

/** Unpacks a stream. Unlike a pipeline, it hands over all that came before a cut, and only then fails. */
export async function* inflate(packed: Chunks, format: 'gzip' | 'zip', meter: Meter): Chunks {
  const inflater = format === 'gzip' ? zlib.createGunzip(OPTIONS) : zlib.createInflateRaw(OPTIONS);
  let failure: Error | undefined;
  let hasEnded = false;
  let wake = (): void => {};
  const end = (): void => {
    hasEnded = true;
    wake();
  };
  inflater.on('readable', () => wake()).on('end', end);
  inflater.on('error', (cause) => {
    const fault = codeOf(cause) === 'Z_BUF_ERROR' ? 'is cut off' : `is damaged (${messageOf(cause)})`;
    failure ??= new PadflowError(`the ${format} data ${fault}`, { cause });
    end();
  });

  async function feed(): Promise<void> {
    try {
      // zlib drops the output of a write that fails, so the end of the input must not go with the last chunk.
      for await (const chunk of packed) {
        await new Promise((written) => inflater.write(chunk, written));
        if (inflater.destroyed) return;
      }
    } catch (error) {
      failure ??= error as Error;
    }
    inflater.end();
  }

  void feed();
  try {
    for (;;) {
      const chunk = inflater.read() as Buffer | null;
      if (chunk) {
        meter.addUnpacked(chunk.length);
        yield chunk;
      } else if (hasEnded) break;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
    if (failure) throw failure;
  } finally {
    inflater.destroy();
  }
}
