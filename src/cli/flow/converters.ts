import { availableParallelism } from 'node:os';
import type { ConvertOptions } from '../../convert/converter.js';
import { collectEachAlone, leaveRoomForBatches, tightenOwnHeap, youngCollector } from '../../convert/heap.js';
import { ConverterPool, MOST_WORKERS } from '../../convert/pool.js';
import { UsageError } from '../../base/errors.js';
import { inputSize } from '../../ingest/input/read.js';
import { conversionTime } from '../../pad/frame.js';
import { frameOptionsOf, type Settings } from '../settings.js';
import type { Job } from './plan.js';

export interface Workers {
  readonly workers: number;
  readonly pool?: ConverterPool;
}

/** Below this, starting threads takes longer than they save. */
const SMALL_INPUT_BYTES = 8 << 20;
/** More compiled converters would wait for the one thread that reads and writes, and only take memory. */
const MOST_BY_DEFAULT = 8;
/** These keep the threads busy while the archive is written. So many slow ones would only hold up Ctrl-C. */
const CHUNKS_DURING_A_WRITE = 128;

export function convertOptionsOf(settings: Settings): ConvertOptions {
  return {
    ...frameOptionsOf(settings),
    converted: conversionTime(),
    engine: settings.engine,
    allowRemote: settings['allow-remote'],
    validate: settings.validate,
    unhashed: Boolean(settings.out),
  };
}

/** `--workers` as a number of threads. Even 0 workers leave the one thread that there always is. */
export function checkedThreads(workers: number): number {
  if (workers > MOST_WORKERS) throw new UsageError(`--workers can be at most ${MOST_WORKERS}`);
  return Math.max(workers, 1);
}

/** How many threads convert a large input when `--workers` does not say. */
export function defaultThreads(settings: Settings, cores: number = availableParallelism()): number {
  return usesLibraries(settings) ? cores : Math.min(cores, MOST_BY_DEFAULT);
}

/** Starts a job's threads, unless one thread is to do it all, and tunes the heap to suit. */
export async function startWorkers(job: Job, settings: Settings): Promise<Workers> {
  const threads = checkedThreads(settings.workers ?? ((await isSmall(job, settings)) ? 1 : defaultThreads(settings)));
  if (threads === 1 && settings.out) tightenOwnHeap();
  if (threads === 1) return { workers: 1 };
  collectEachAlone();
  const outrunsWrites = !settings.out && !usesLibraries(settings);
  if (outrunsWrites) leaveRoomForBatches();
  const chunksPerThread = outrunsWrites ? Math.max(16, Math.ceil(CHUNKS_DURING_A_WRITE / threads)) : 4;
  // A flow into the archive may skip every record.
  const isLazy = !settings.out;
  return { workers: threads, pool: new ConverterPool(threads, { chunksPerThread, collect: youngCollector(), isLazy }) };
}

const usesLibraries = ({ engine, validate }: Settings): boolean => engine === 'general' || validate === true;

async function isSmall({ inputs }: Job, settings: Settings): Promise<boolean> {
  const { limit = Infinity } = settings;
  // The libraries are some fifty times slower, so threads pay off that much sooner.
  const slowdown = usesLibraries(settings) ? 50 : 1;
  return limit * slowdown <= 2000 || ((await inputSize(inputs)) ?? Infinity) * slowdown < SMALL_INPUT_BYTES;
}
