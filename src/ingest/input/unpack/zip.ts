import { open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { Entry } from 'yauzl';
import { codeOf, messageOf, PadflowError } from '../../../base/errors.js';
import { fileChunks } from './disk.js';
import { inflate } from './inflate.js';
import type { Meter } from './meter.js';
import { type Chunks, peek } from './peek.js';

const STORED = 0;
const DEFLATED = 8;

export interface ZipMember {
  readonly name: string;
  /** Its unpacked bytes. `packed` may watch the bytes as they are on disk. */
  read(meter: Meter, packed?: (chunks: Chunks) => Chunks): Chunks;
}

/** The files in a zip. Nothing stays open: each member opens the zip while it is read. */
export async function zipMembers(file: string): Promise<ZipMember[]> {
  const { default: yauzl } = await import('yauzl');
  const members: ZipMember[] = [];
  const handle = await open(file);
  try {
    // Names are only ever shown, never written to, so yauzl need not refuse the odd ones.
    const zip = await yauzl.fromFdPromise(handle.fd, { decodeStrings: false, validateEntrySizes: false });
    for await (const entry of zip.eachEntry()) {
      const name = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      if (name.endsWith('/')) continue;
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const onDisk = (): Chunks => fileChunks(file, fileDataStart, entry.compressedSize);
      members.push({ name, read: (meter, packed = (chunks) => chunks) => unpacked(entry, packed(onDisk()), meter) });
    }
    return members;
  } catch (cause) {
    if (codeOf(cause) !== undefined) throw cause;
    const fault = /end of central directory/i.test(messageOf(cause)) ? 'cut off' : `damaged (${messageOf(cause)})`;
    throw new PadflowError(`the zip or xlsx file is ${fault}`, { cause });
  } finally {
    await handle.close();
  }
}

async function* unpacked(entry: Entry, packed: Chunks, meter: Meter): Chunks {
  if (entry.isEncrypted()) throw new PadflowError('it is protected by a password; unpack it first');
  const method = entry.compressionMethod;
  if (method !== STORED && method !== DEFLATED) {
    throw new PadflowError(`it is packed by zip method ${method}, not by deflate; unpack it first`);
  }
  const source = await peek(packed, () => true);
  try {
    let checksum = 0;
    for await (const chunk of method === STORED ? source.chunks : inflate(source.chunks, 'zip', meter)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new PadflowError('the zip data is damaged (wrong checksum)');
  } finally {
    await source.close();
  }
}
