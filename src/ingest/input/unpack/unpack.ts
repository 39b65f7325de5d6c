import { PadflowError } from '../../../base/errors.js';
import { isIgnoredName } from '../ignored-files.js';
import type { InputFile } from '../input-file.js';
import { MAX_LAYERS } from '../../../base/limits.js';
import { withSpooled } from './disk.js';
import { inflate } from './inflate.js';
import type { Meter } from './meter.js';
import { type Chunks, peek, type Peeked } from './peek.js';
import { foreignFormatOf, kindOf, whyUnreadable } from './sniff.js';
import { isTarHeader, type Member, TAR_BLOCK, tarMembers } from './tar.js';
import { cleanText, encodingOf, isOtherCodePage } from './text.js';
import { zipMembers } from './zip.js';

const HEAD_BYTES = 64 * 1024;
const OTHER_CODE_PAGE =
  'it is not in UTF-8, UTF-16 or Windows-1252, but in a code page such as a Cyrillic or Chinese one; save it as UTF-8';

/** A file as it is stored, which may hold others. */
export interface Packed {
  readonly name: string;
  readonly chunks: Chunks;
  /** Where it can be read in any order. */
  readonly path?: string;
  /** Whether it was found in a folder, zip or tar, rather than named by the user. */
  readonly isDiscovered: boolean;
  /** Ends a wait for the next chunk. Inflating reads ahead, so there may be one when the consumer leaves. */
  readonly interrupt?: () => void;
}

/** One result of unpacking. A file can be read only until the next result is asked for. */
export type UnpackResult = Pick<Packed, 'name' | 'isDiscovered'> &
  (
    | { readonly is: 'file'; readonly file: InputFile; readonly cut?: Peeked['failure'] }
    | { readonly is: 'ignored' }
    | { readonly is: 'unreadable'; readonly reason: string }
    | { readonly is: 'broken'; readonly error: unknown }
  );

export interface UnpackContext {
  readonly meter: Meter;
  notice(message: string): void;
}

// A pipe that brings JSON Lines slowly should not have to fill a whole head before its first record is read.
const startsWithJsonLine = (head: Buffer): boolean => head[0] === 0x7b && head[1] === 0x22 && head.includes('}\n');

/** Takes off layers of gzip, zip and tar, each told from its first bytes. */
export async function* unpack(packed: Packed, context: UnpackContext, layers = 0): AsyncGenerator<UnpackResult> {
  const { name, isDiscovered, path } = packed;
  const peeked = await peek(packed.chunks, (head) => head.length >= TAR_BLOCK || startsWithJsonLine(head));
  const { head, chunks } = peeked;
  try {
    if (layers > MAX_LAYERS) throw new PadflowError(`it is packed in more than the limit of ${MAX_LAYERS} layers`);
    if (head[0] === 0x1f && head[1] === 0x8b) {
      yield* unpack({ name, isDiscovered, chunks: inflate(chunks, 'gzip', context.meter) }, context, layers + 1);
    } else if (/^PK(?:\x03\x04|\x05\x06)/.test(head.toString('latin1', 0, 4))) {
      const unzip = (file: string): AsyncGenerator<UnpackResult> => unpackZip(packed, file, context, layers);
      yield* path === undefined ? withSpooled(chunks, unzip) : unzip(path);
    } else if (isTarHeader(head)) {
      yield* unpackMembers(name, tarMembers(chunks), context, layers);
    } else {
      yield await asText(packed, peeked, context);
    }
  } catch (error) {
    yield { is: 'broken', name, isDiscovered, error };
  } finally {
    packed.interrupt?.();
    await peeked.close();
  }
}

async function* unpackZip(
  zip: Packed,
  path: string,
  context: UnpackContext,
  layers: number,
): AsyncGenerator<UnpackResult> {
  const { name, isDiscovered } = zip;
  const { meter } = context;
  const members = await zipMembers(path);
  const has = (member: RegExp): boolean => members.some(({ name }) => member.test(name));
  if (has(/\.rels$|^xl\//i) && (await (await import('../xlsx/parts.js')).findWorkbookPart(members))) {
    const bytes = (): never => {
      throw new PadflowError('it is an Excel workbook, not text');
    };
    yield {
      is: 'file',
      name,
      isDiscovered,
      file: { name, baseName: baseNameOf(name), kind: 'xlsx', head: '', path, bytes },
    };
  } else if (has(/^(?:\[Content_Types\]\.xml|mimetype|Index\/Document\.iwa)$/)) {
    const reason = 'it is an office document but no .xlsx workbook; save it as .xlsx or CSV';
    yield { is: 'unreadable', name, isDiscovered, reason };
  } else {
    // A zip that had to be copied to disk has been counted on its way there.
    const count = zip.path === undefined ? undefined : (chunks: Chunks): Chunks => meter.countPacked(chunks);
    const opened = members.map((member) => ({ name: member.name, chunks: member.read(meter, count) }));
    yield* unpackMembers(name, opened, context, layers);
  }
}

async function* unpackMembers(
  archive: string,
  members: Iterable<Member> | AsyncIterable<Member>,
  context: UnpackContext,
  layers: number,
): AsyncGenerator<UnpackResult> {
  for await (const member of members) {
    const parts = member.name.split('/').filter((part) => !/^\.{0,2}$/.test(part));
    const name = `${archive}!${parts.join('/')}`;
    const isIgnored = parts.some((part, index) => isIgnoredName(part, index < parts.length - 1));
    if (isIgnored) yield { is: 'ignored', name, isDiscovered: true };
    else yield* unpack({ name, chunks: member.chunks, isDiscovered: true }, context, layers + 1);
    if (context.meter.isExceeded) return;
  }
}

async function asText({ name, isDiscovered }: Packed, raw: Peeked, context: UnpackContext): Promise<UnpackResult> {
  const foreign = foreignFormatOf(raw.head);
  if (foreign) return { is: 'unreadable', name, isDiscovered, reason: foreign };

  const encoding = encodingOf(raw.head);
  let isText = false;
  let isWindows1252 = false;
  const noticeEncoding = (): void => {
    isWindows1252 = true;
    if (isText) context.notice(`${name} is not UTF-8, and is read as Windows-1252`);
  };
  const text = await peek(
    cleanText(raw.chunks, encoding, noticeEncoding),
    (head) => head.length >= HEAD_BYTES || startsWithJsonLine(head),
  );
  const head = text.head.toString('utf8', 0, HEAD_BYTES);
  const isMisread = encoding === 'utf-8' && isWindows1252 && isOtherCodePage(raw.head);
  const reason = whyUnreadable(head, text.head.length < HEAD_BYTES) ?? (isMisread ? OTHER_CODE_PAGE : undefined);
  if (reason && text.failure) throw text.failure.error;
  if (reason) return { is: 'unreadable', name, isDiscovered, reason };
  isText = true;
  if (isWindows1252) noticeEncoding();

  const file = { name, baseName: baseNameOf(name), kind: kindOf(head), head, bytes: () => text.chunks };
  return { is: 'file', name, isDiscovered, file, cut: text.failure };
}

function baseNameOf(name: string): string {
  const path = /^https?:\/\/[^!]*$/i.test(name) ? name.replace(/[?#].*/s, '') : name;
  return (path.split(/[\\/!]/).at(-1) ?? path).replace(/\.gz$/i, '');
}
