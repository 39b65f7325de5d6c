import { isUtf8 } from 'node:buffer';
import type { Chunks } from './peek.js';

const LF = 0x0a;
const CR = 0x0d;
const NOTHING: Buffer = Buffer.alloc(0);

// Bytes 80 to 9F. Some releases of Node decode this code page as Latin-1, which has control characters there.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Without a byte-order mark, UTF-16 shows by the zero byte that every ASCII character has on the same side. */
export function encodingOf(head: Buffer): Encoding {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const length = Math.min(head.length, 512);
  let [even, odd] = [0, 0];
  for (let at = 0; at + 1 < length; at += 2) {
    if (head[at] === 0) even++;
    if (head[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) * 16 < length || Math.min(even, odd) * 4 >= Math.max(even, odd)) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Whether text that is not UTF-8 is in a code page for another script, such as Cyrillic or Chinese. Those have whole
 * words of bytes above 127, where a Western language has one or two in a row.
 */
export function isOtherCodePage(head: Buffer): boolean {
  const runs = head.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  // A line that broke off may end in half a character of UTF-8.
  const startsAsUtf8 = (run: Buffer): boolean => isUtf8(run.subarray(0, undecidedFrom(run)));
  const words = runs.filter((run) => run.length >= 4 && !startsAsUtf8(Buffer.from(run, 'latin1'))).join('');
  return new Set(words).size >= 6 && words.length * 2 > runs.join('').length;
}

async function* fromUtf16(chunks: Chunks, encoding: Encoding): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Where the last bytes start whose meaning depends on the next chunk: a CR, or the start of a character. */
function undecidedFrom(chunk: Buffer): number {
  const end = chunk.length;
  if (chunk[end - 1] === CR) return end - 1;
  for (let back = 1; back <= 3 && back <= end; back++) {
    const byte = chunk[end - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? end - back : end;
  }
  return end;
}

/** Files get pasted together, so a few Windows-1252 characters do not spoil UTF-8 text around them. */
function fromWindows1252(chunk: Buffer): Buffer {
  const text = chunk.toString('latin1');
  const bytesOf = (run: string): Buffer => Buffer.from(run, 'latin1');
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  const isMostlyUtf8 = runs.filter((run) => isUtf8(bytesOf(run))).length * 2 >= runs.length;
  const decode = (run: string): string =>
    isMostlyUtf8 && isUtf8(bytesOf(run))
      ? bytesOf(run).toString()
      : run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  return Buffer.from(text.replace(/[\x80-\xff]+/g, decode));
}

function withoutLoneCr(chunk: Buffer): Buffer {
  let result = chunk;
  for (let at = chunk.indexOf(CR); at >= 0; at = chunk.indexOf(CR, at + 1)) {
    if (chunk[at + 1] === LF) continue;
    // The chunk may be the caller's own buffer.
    if (result === chunk) result = Buffer.from(chunk);
    result[at] = LF;
  }
  return result;
}

/** Text as UTF-8 with no byte-order mark and no CR but before an LF. Clean chunks pass without a copy. */
export async function* cleanText(chunks: Chunks, encoding: Encoding, onWindows1252: () => void): Chunks {
  let held = NOTHING;
  let isStart = true;
  let hasTold = false;
  const clean = (chunk: Buffer): Buffer => {
    if (isStart && chunk.length > 0) {
      while (chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
      isStart = false;
    }
    if (isUtf8(chunk)) return withoutLoneCr(chunk);
    if (!hasTold) onWindows1252();
    hasTold = true;
    return withoutLoneCr(fromWindows1252(chunk));
  };
  for await (const next of encoding === 'utf-8' ? chunks : fromUtf16(chunks, encoding)) {
    const chunk = held.length === 0 ? next : Buffer.concat([held, next]);
    const end = undecidedFrom(chunk);
    held = chunk.subarray(end);
    if (end > 0) yield clean(chunk.subarray(0, end));
  }
  if (held.length > 0) yield clean(held);
}
