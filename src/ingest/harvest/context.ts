import fs from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { InputError, PadflowError } from '../../base/errors.js';
import { readRawRecords } from '../input/read.js';
import type { Reader } from '../input/reader.js';
import type { Json } from '../../base/json.js';
import { DATA_LOSS } from '../../base/notice.js';
import type { RawRecord } from '../../base/record.js';
import { formatNumber, plural } from '../../base/text.js';
import type { Connection } from './connection.js';
import { download, removePart } from './download.js';
import type { HarvestContext } from './harvester.js';
import type { HarvestLog, LoggedFile } from './log.js';
import type { Staging } from './staging.js';

export interface ContextOptions {
  readonly connection: Connection;
  readonly staging: Staging;
  readonly previous?: HarvestLog;
  readonly reader: Reader;
  readonly signal?: AbortSignal;
  /** Accept fewer records than the service stated. */
  readonly force?: boolean;
  /** Hears how many bytes a download has written to its temporary file. It may throw, to end the download. */
  readonly onDownloaded?: (part: string, bytes: number) => void;
}

/** The service sent fewer records than it stated. */
export class IncompleteError extends PadflowError {}

/** Builds the context that is passed to `Harvester.harvest`. */
export function harvestContext(options: ContextOptions): HarvestContext {
  const { connection, staging, previous, reader, signal, force, onDownloaded } = options;
  const { service } = connection;
  // A harvester with many downloads reports the overall progress, to which the current download's bytes are added.
  let overall: { done: number; total?: number } | undefined;

  async function checkAndCommit(
    file: Pick<LoggedFile, 'name' | 'note' | 'version'>,
    from: string,
  ): Promise<LoggedFile> {
    const part = staging.partOf(file.name);
    try {
      return await staging.commit({ ...file, records: await countRecords(part, reader, signal) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await removePart(part);
      throw new PadflowError(`${from} cannot be used: ${error.message.replaceAll(part, file.name)}`);
    }
  }

  async function fetchFile(name: string, url: URL, note: Json): Promise<LoggedFile> {
    const staged = staging.files.find((file) => file.name === name);
    const held = staged ?? previous?.files.get(name);
    // A different note means that the harvester knows of a change, so no conditional request is made.
    const known = held && JSON.stringify(held.note) === JSON.stringify(note) ? held : undefined;
    const fetched = await download(connection, {
      url,
      part: staging.partOf(name),
      known: known?.version,
      onProgress(done, total) {
        service.progress('bytes', (overall?.done ?? 0) + done, overall?.total ?? total);
        onDownloaded?.(staging.partOf(name), done);
      },
    });
    if (fetched) return checkAndCommit({ name, note, version: fetched.version }, `the download from ${fetched.from}`);
    return staged ?? staging.keep(known!);
  }

  return {
    ...service,
    previous: previous && { files: [...previous.files.values()], state: previous.state },
    get files() {
      return staging.files;
    },
    get state() {
      return staging.state;
    },
    progress(unit, done, total) {
      overall = unit === 'bytes' ? { done, total } : undefined;
      service.progress(unit, done, total);
    },
    remember: (state) => staging.remember(state),
    checkCount(received, stated = 0) {
      if (received >= Math.min(stated, service.limit ?? Infinity)) return;
      const shortfall = `the pages ended after ${formatNumber(received)} of its ${plural(stated, 'record')}`;
      if (!force)
        throw new IncompleteError(`${shortfall}, so the harvest is incomplete. --force accepts it all the same`);
      service.notice(shortfall, DATA_LOSS);
    },
    async save(name, content, note) {
      const bytes = name.endsWith('.gz') ? await promisify(gzip)(content) : content;
      await fs.writeFile(staging.partOf(name), bytes, { flush: true });
      return checkAndCommit({ name, note }, 'a reply');
    },
    download: fetchFile,
    async keep(file) {
      await staging.keep(file);
    },
    drop: (file) => staging.drop(file.name),
  };
}

/** Reads a file to its end, as a flow will. Throws an `InputError` if it is not the source's, or is not whole. */
async function countRecords(file: string, reader: Reader, signal?: AbortSignal): Promise<number> {
  let count = 0;
  let last: RawRecord | undefined;
  for await (const group of readRawRecords(file, reader, { notice() {}, signal })) {
    count += group.length;
    last = group.at(-1) ?? last;
  }
  if (last?.fault)
    throw new InputError({ file, line: last.line }, `it is cut short in its last record (${last.fault})`);
  return count;
}
