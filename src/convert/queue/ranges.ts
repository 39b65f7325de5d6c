// A worker can read a shard straight from the input file, which spares sending the records through Redis. But a reader
// may keep state between records, and another host may have another file under the same name. So the flow always cuts
// the records itself, and the worker checks what it read against their digest.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { PadflowError } from '../../base/errors.js';
import { readRawRecords } from '../../ingest/input/read.js';
import type { Reader } from '../../ingest/input/reader.js';
import { fileChunks } from '../../ingest/input/unpack/disk.js';
import type { RawRecord } from '../../base/record.js';
import { LineIndex } from './line-index.js';
import type { ByteRange } from './protocol.js';
import type { Shard } from './shards.js';

/** A reader may look at the start of the next record to tell where the last one ends. */
const LOOKAHEAD_BYTES = 4096;
/** Every worker reads what stands before a file's first record, so that must be little. */
const LONGEST_LEAD = 1 << 20;
/** A file gets no more ranges once its misread ones outnumber the good ones by this many. */
const MISREAD_LIMIT = 3;

interface PlainFile {
  readonly name: string;
  readonly path: string;
  readonly lead: number;
  readonly lines: LineIndex;
}

/** Finds the byte ranges of an input's shards. Call `rangeOf` for every shard, in order. */
export class RangeFinder {
  #file: PlainFile | undefined;
  #lastLine: number | undefined;
  readonly #scores = new Map<string, number>();

  /** A shard has a range if it is whole lines of one plain file. */
  async rangeOf({ records, next }: Shard): Promise<ByteRange | undefined> {
    const first = records[0]!;
    const last = records.at(-1)!;
    const startsLine = first.position === 1 || first.line !== this.#lastLine;
    this.#lastLine = last.line;
    const firstOfFile = records.findLast(({ position }) => position === 1);
    if (firstOfFile) this.#file = await plainFileOf(firstOfFile);

    const file = this.#file;
    const isOneFile = (!firstOfFile || firstOfFile === first) && file?.name === first.file && file.name === last.file;
    if (!isOneFile || !startsLine || !first.line || this.#scoreOf(file.path) <= -MISREAD_LIMIT) return undefined;
    const nextLine = next && next.position > 1 ? next.line : undefined;
    if (nextLine === last.line) return undefined;

    const start = await file.lines.offsetOf(first.line);
    if (start === undefined) return undefined;
    const end = nextLine && (await file.lines.offsetOf(nextLine));
    return {
      path: file.path,
      lead: file.lead,
      start,
      end: end && end + LOOKAHEAD_BYTES,
      first: { file: first.file, position: first.position, line: first.line },
      count: records.length,
      faults: records.flatMap(({ position, fault }) => (fault === undefined ? [] : [[position, fault] as const])),
      digest: digestOf(records),
    };
  }

  /** Takes note of whether a worker found the records in a range. */
  learn({ path }: ByteRange, wasRead: boolean): void {
    this.#scores.set(path, Math.min(this.#scoreOf(path) + (wasRead ? 1 : -1), MISREAD_LIMIT));
  }

  #scoreOf(path: string): number {
    return this.#scores.get(path) ?? 0;
  }
}

/** Given a file's first record, that file, if it is uncompressed text on disk whose lines end in the byte LF. */
async function plainFileOf({ file: name, line }: RawRecord): Promise<PlainFile | undefined> {
  if (!line || !(await isRegularFile(name))) return undefined;
  for await (const head of fileChunks(name, 0, 512)) {
    // Gzip starts with 1F, and UTF-16 is full of zeros.
    if (head[0] === 0x1f || head.includes(0) || (head.includes('\r') && !head.includes('\n'))) return undefined;
  }
  const lines = new LineIndex(name);
  const lead = await lines.offsetOf(line);
  return lead === undefined || lead > LONGEST_LEAD ? undefined : { name, path: path.resolve(name), lead, lines };
}

async function isRegularFile(file: string): Promise<boolean> {
  return (await fs.promises.stat(file).catch(() => undefined))?.isFile() ?? false;
}

/** Reads a range's records, with their positions and lines in the whole file. Throws if the digest differs. */
export async function readRange(range: ByteRange, reader: Reader): Promise<RawRecord[]> {
  const { path, lead, start, end = Infinity, first, count } = range;
  if (!(await isRegularFile(path))) throw new PadflowError('it does not see that file');
  async function* content(): AsyncGenerator<Buffer> {
    yield* fileChunks(path, 0, lead);
    yield* fileChunks(path, start, end - start);
  }
  let found: readonly RawRecord[] = [];
  for await (const group of readRawRecords({ name: first.file, content: content() }, reader)) {
    if ((found = found.concat(group)).length >= count) break;
  }
  const linesBefore = first.line! - (found[0]?.line ?? 0);
  const faults = new Map(range.faults);
  const records = found.slice(0, count).map(({ file, position: inRange, line, content }) => {
    const position = inRange + first.position - 1;
    return { file, position, line: line && line + linesBefore, content, fault: faults.get(position) };
  });
  if (digestOf(records) !== range.digest) throw new PadflowError('it finds other records there');
  return records;
}

function digestOf(records: readonly RawRecord[]): string {
  const digest = createHash('sha1');
  const outlines = records.map(({ file, position, line, content }) => {
    if (content instanceof Uint8Array) digest.update(content);
    return [file, position, line, content instanceof Uint8Array ? content.length : content];
  });
  return digest.update(JSON.stringify(outlines)).digest('base64url');
}
