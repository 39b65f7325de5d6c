import { descriptionOf } from '../../pad/description.js';
import path from 'node:path';
import { batch } from '../../../operators/batch.js';
import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { ArchiveWriter } from '../../storage/archive/writer.js';
import { Converter, type ConvertOptions } from '../../convert/converter.js';
import { convertRecords } from '../../convert/flow.js';
import { tightenOwnHeap } from '../../convert/heap.js';
import { InThread } from '../../convert/in-thread.js';
import { PadflowError } from '../../base/errors.js';
import type { PacedContext } from '../../flow/paced.js';
import { RejectsFile } from '../../flow/rejects-file.js';
import { run } from '../../flow/run.js';
import { Tally } from '../../flow/tally.js';
import { readRawRecords } from '../../ingest/input/read.js';
import { uuidOf, type Pad } from '../../pad/pad.js';
import type { RawRecord, Reject } from '../../base/record.js';
import { plural } from '../../base/text.js';
import { rejectsPath } from '../data-folder.js';
import { describeFailure } from '../failure.js';
import { ALL_SOURCES } from '../find-source.js';
import type { Invocation } from '../invocation.js';
import type { Progress } from '../terminal.js';
import type { Pool } from './converters.js';
import type { Job } from './plan.js';
import { flowProgress, Remarks, type SourceResult } from './report.js';
import { archiveSink, streamSink, type Destination } from './sinks.js';

// Each batch is one write, and for the archive one flush to disk.
const STREAM_BATCH = { size: 1000, bytes: 1 << 20, wait: 100 };
const ARCHIVE_BATCH = { size: 10_000, bytes: 32 << 20 };

/** One source's way from its files to the destination. */
export class SourceFlow {
  readonly #tally = new Tally();
  /** The PADs that rejected records would have given, which a prune must keep. */
  readonly #spared = new Set<string>();
  #rejectsWithoutKey = 0;
  #readsRejects = false;
  #fraction: number | undefined;

  constructor(
    readonly call: Invocation,
    readonly job: Job,
    readonly destination: Destination,
  ) {}

  /** Runs to the end, and closes the pool. A failure is returned beside the result, as what came before it has been kept. */
  async run(
    options: ConvertOptions,
    pool: Promise<Pool | undefined>,
  ): Promise<{ result: SourceResult; failure?: unknown }> {
    const { source } = this.job;
    const archive = 'archive' in this.destination ? this.destination.archive : undefined;
    const archiveWriter = archive && new ArchiveWriter(archive);
    let failure: unknown;
    try {
      await this.#convert(options, await pool, archiveWriter);
      if (archiveWriter && this.call.settings.prune) this.#prune(archiveWriter);
    } catch (error) {
      failure = error;
    }

    if (archiveWriter) this.#tally.totals = archiveWriter.totals;
    const summary = this.#tally.summary();
    const rejects = summary.rejected > 0 ? this.#rejectsPath : undefined;
    if (archive && (summary.read > 0 || !failure)) {
      const lastRun = { ...summary, rejects, ended: new Date().toISOString(), complete: !failure };
      const note = { title: source.title, license: source.license, description: descriptionOf(source), lastRun };
      try {
        archive.transaction(() => archive.sources.putSync(source.name, note));
      } catch (error) {
        failure ??= error;
      }
    }
    return {
      result: { source: source.name, ...summary, rejects, error: failure ? describeFailure(failure) : undefined },
      failure,
    };
  }

  async #convert(
    options: ConvertOptions,
    pool: Pool | undefined,
    archiveWriter: ArchiveWriter | undefined,
  ): Promise<void> {
    const { settings, terminal } = this.call;
    if (!pool && !archiveWriter) tightenOwnHeap();
    const remarks = new Remarks(terminal);
    const rejects = new RejectsFile(this.#rejectsPath);
    let complete = false;
    try {
      const converter = await Converter.create(this.job.source, options);
      pool?.setUp({ source: this.job.sourceName, options: { ...options, programs: converter.builder.programs } });
      for (const notice of converter.notices) terminal.notice(notice);
      const reject = (rejected: Reject): void => {
        rejects.add(rejected);
        remarks.reject(rejected);
        if (settings.prune) this.#spare(converter.idOfReject(rejected));
      };
      const threads = pool ?? new InThread(converter);
      const pads = convertRecords((context) => this.#read(context), threads, settings.limit);
      const written = (pads: readonly Pad[]): void => threads.recycle(pads);
      const sink =
        'output' in this.destination
          ? streamSink(this.destination.output, written)
          : archiveSink(archiveWriter!, written);
      await terminal.withProgress(
        () => this.#progress(),
        () =>
          run(pads.pipe(batch(archiveWriter ? ARCHIVE_BATCH : STREAM_BATCH)), sink, {
            tally: this.#tally,
            rejects: reject,
            onWarning: (origin, message) => remarks.warn(origin, message),
            onNotice: (message) => terminal.notice(message),
          }),
      );
      complete = settings.limit === undefined;
    } finally {
      await pool?.close();
      rejects.close({ complete });
    }
  }

  /** Ctrl-C stops the reading, and what was read still goes through, so that the counts add up. */
  async *#read({ reporter, signal: unsubscribed }: PacedContext): AsyncGenerator<readonly RawRecord[]> {
    const interrupted = this.call.signal;
    const groups = readRawRecords(this.job.inputs, this.job.source.reader, {
      others: BUILT_IN_SOURCES,
      signal: AbortSignal.any([interrupted, unsubscribed]),
      notice: (message) => reporter.notice(message),
      onProgress: (done, total) => (this.#fraction = total ? done / total : undefined),
      onRejectsFile: () => (this.#readsRejects = true),
    });
    try {
      for await (const group of groups) {
        interrupted.throwIfAborted();
        yield group;
      }
    } finally {
      interrupted.throwIfAborted();
    }
  }

  #spare(id: string | undefined): void {
    if (id) this.#spared.add(uuidOf(id));
    else this.#rejectsWithoutKey++;
  }

  #prune(archiveWriter: ArchiveWriter): void {
    const { settings, terminal } = this.call;
    if (this.#readsRejects)
      throw new PadflowError('nothing was pruned, as a rejects file holds only a part of a source');
    if (this.#rejectsWithoutKey > 0 && !settings.force) {
      const unknown = plural(this.#rejectsWithoutKey, 'rejected record');
      const why = `${unknown} had no readable key, and may still have a PAD`;
      const message = `${this.job.source.name}: nothing was pruned: ${why}. --force prunes all the same`;
      // Even a quiet run must say that a part of its job is not done.
      if (terminal.quiet) terminal.error(message);
      else terminal.warn(message);
    } else {
      archiveWriter.prune(this.job.source.name, { force: settings.force, spared: this.#spared });
    }
  }

  #progress(): Progress {
    const { limit } = this.call.settings;
    return flowProgress(this.job.source.name, { read: this.#tally.read, limit, fraction: this.#fraction });
  }

  get #rejectsPath(): string {
    const { settings } = this.call;
    const { name } = this.job.source;
    if (!settings.rejects || settings.source !== ALL_SOURCES) return rejectsPath(settings, name);
    // Each source's rejects can be given back only to that source.
    const { dir, name: stem, ext } = path.parse(settings.rejects);
    return dir === '/dev' ? settings.rejects : path.join(dir, `${stem}.${name}${ext}`);
  }
}
