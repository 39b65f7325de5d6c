import path from 'node:path';
import { Subject } from 'rxjs';
import { batch } from '../../../operators/batch.js';
import { toPads } from '../../../operators/to-pads.js';
import { fromSource } from '../../../sources/from-source.js';
import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { RejectsFile } from '../../flow/rejects-file.js';
import { run } from '../../flow/run.js';
import type { Sink } from '../../flow/sink.js';
import { Tally } from '../../flow/tally.js';
import type { ConvertOptions } from '../../convert/converter.js';
import type { Skipping } from '../../convert/skip/skipping.js';
import type { Pad } from '../../pad/pad.js';
import { rejectsPath } from '../data-folder.js';
import { describeFailure } from '../failure.js';
import { ALL_SOURCES } from '../find-source.js';
import type { Invocation } from '../invocation.js';
import type { Settings } from '../settings.js';
import type { Workers } from './converters.js';
import type { Job } from './plan.js';
import { flowProgress, Remarks, type SourceResult } from './report.js';

/** Where a source's PADs go. Only the archive knows what can be skipped, and how it compresses. */
export interface Destination {
  readonly sink: Sink<Pad>;
  readonly skipping?: Skipping;
  readonly dictionary?: Uint8Array;
}

// Each batch is one write, and for the archive one flush to disk.
const STREAM_BATCH = { size: 1000, bytes: 1 << 20, wait: 100 };
const ARCHIVE_BATCH = { size: 10_000, bytes: 32 << 20 };

/** Runs one source into a sink. A failure is returned beside the result, as what came before it has been kept. */
export async function runJob(
  { settings, terminal, signal }: Invocation,
  { source, inputs }: Job,
  { sink, ...ofArchive }: Destination,
  options: ConvertOptions,
  starting: Promise<Workers>,
): Promise<{ result: SourceResult; failure?: unknown }> {
  const { limit } = settings;
  const tally = new Tally();
  const remarks = new Remarks(terminal);
  const written = new Subject<readonly Pad[]>();
  tally.rejectsFile = rejectsPathOf(settings, source.name);
  let fraction: number | undefined;
  const onProgress = (done: number, total?: number): void => void (fraction = total ? done / total : undefined);

  let workers: Workers | undefined;
  let rejects: RejectsFile | undefined;
  let failure: unknown;
  try {
    workers = await starting;
    rejects = new RejectsFile(tally.rejectsFile);
    const batches = fromSource(source, inputs, { limit, signal, onProgress, others: BUILT_IN_SOURCES }).pipe(
      toPads(source, { ...options, ...workers, ...ofArchive, written }),
      batch(settings.out ? STREAM_BATCH : ARCHIVE_BATCH),
    );
    await terminal.withProgress(
      () => flowProgress(source.name, { read: tally.read, limit, fraction }),
      () =>
        run(batches, sink, {
          tally,
          rejects(reject) {
            rejects!.add(reject);
            remarks.reject(reject);
          },
          onWarning: (origin, message) => remarks.warn(origin, message),
          onNotice: (...notice) => terminal.notice(...notice),
          onWritten: (pads) => written.next(pads as readonly Pad[]),
        }),
    );
  } catch (error) {
    failure = error;
  }
  await workers?.pool?.close();
  try {
    rejects?.close({ complete: tally.isDrained && limit === undefined });
  } catch (error) {
    failure ??= error;
  }

  const error = failure ? describeFailure(failure) : undefined;
  const file = tally.rejected > 0 ? tally.rejectsFile : undefined;
  return { result: { source: source.name, ...tally.summary(), rejects: file, error }, failure };
}

function rejectsPathOf(settings: Settings, name: string): string {
  if (!settings.rejects || settings.source !== ALL_SOURCES) return rejectsPath(settings, name);
  // Each source's rejects can be given back only to that source.
  const { dir, name: stem, ext } = path.parse(settings.rejects);
  return dir === '/dev' ? settings.rejects : path.join(dir, `${stem}.${name}${ext}`);
}
