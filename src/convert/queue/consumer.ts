import type { Worker } from 'bullmq';
import { queueOf } from './flow-registry.js';
import { loadBullmq } from './libraries.js';
import type { ShardJob, ShardOutcome } from './protocol.js';
import { processShard, type WorkerContext } from './shard-work.js';

// With these two settings, a dead worker's shard goes to another worker in about 20 seconds.
const LOCK_MS = 15_000;
const STALL_CHECK_MS = 2500;
/** A shard fails once this many workers have died on it, as it is probably the cause. */
const MOST_STALLS = 5;

export interface ConsumerEvents {
  done(job: ShardJob, outcome: ShardOutcome, seconds: number): void;
  /** Returns the reason to keep in Redis, which must be free of secrets. */
  failed(job: ShardJob, error: unknown): string;
}

/** Takes a flow's shards, one at a time, until it is closed. */
export async function consume(context: WorkerContext, events: ConsumerEvents): Promise<Pick<Worker, 'close'>> {
  const { Worker } = await loadBullmq();
  const { name, prefix } = queueOf(context.flow);
  const worker = new Worker<ShardJob, ShardOutcome>(
    name,
    async ({ data: job }, _token, signal) => {
      const started = performance.now();
      const outcome = await processShard(context, job, signal!).catch((error: unknown) => {
        throw new Error(events.failed(job, error));
      });
      events.done(job, outcome, (performance.now() - started) / 1000);
      return outcome;
    },
    {
      connection: context.redis,
      prefix,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / 4,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  worker.on('lockRenewalFailed', (ids) => ids.forEach((id) => worker.cancelJob(id, 'it has gone to another worker')));
  // BullMQ recovers from connection errors itself, and the flow's watchdog notices if Redis stays down.
  worker.on('error', () => {});
  return worker;
}
