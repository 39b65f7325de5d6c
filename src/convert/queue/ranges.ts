// A reader may carry anything from one record to the next, and a host may see another file under the same name. So a
// range is only ever a short way to records that the flow has cut itself, and a digest shows whether it led there.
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
/** A file's ranges are given up when so many more of them were misread than read. */
const PATIENCE = 3;

interface PlainFile {
  readonly name: string;
  readonly path: string;
  readonly lead: number;
  readonly lines: LineIndex;
}

/** Finds the byte ranges of an input's shards, which it must be shown in order. */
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
    const opener = records.findLast(({ position }) => position === 1);
    if (opener) this.#file = await plainFileOf(opener);

    const file = this.#file;
    const isOneFile = (!opener || opener === first) && file?.name === first.file && file.name === last.file;
    if (!isOneFile || !startsLine || !first.line || this.#scoreOf(file.path) <= -PATIENCE) return undefined;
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
    this.#scores.set(path, Math.min(this.#scoreOf(path) + (wasRead ? 1 : -1), PATIENCE));
  }

  #scoreOf(path: string): number {
    return this.#scores.get(path) ?? 0;
  }
}

/** The file that this is the first record of, if it lies on disk as text whose lines can be counted in its bytes. */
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

/** The records in a range, with the positions and lines that they have in the whole file. Throws if they are others. */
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
