import type { Worker } from 'bullmq';
import { queueOf } from './flow-registry.js';
import { loadBullmq } from './libraries.js';
import type { ShardOrder, ShardOutcome } from './protocol.js';
import { workOn, type Workplace } from './shard-work.js';

// With these, the shard of a worker that died is with another one in about 20 seconds.
const LOCK_MS = 15_000;
const STALL_CHECK_MS = 2500;
/** A shard that has seen this many workers die may well be what kills them. */
const MOST_STALLS = 5;

export interface ConsumerEvents {
  done(order: ShardOrder, outcome: ShardOutcome, seconds: number): void;
  /** Returns the reason to keep in Redis, which must be free of secrets. */
  failed(order: ShardOrder, error: unknown): string;
}

/** Takes a flow's shards, one at a time, until it is closed. */
export async function consume(place: Workplace, events: ConsumerEvents): Promise<Pick<Worker, 'close'>> {
  const { Worker } = await loadBullmq();
  const { name, prefix } = queueOf(place.flow);
  const worker = new Worker<ShardOrder, ShardOutcome>(
    name,
    async ({ data: order }, _token, signal) => {
      const started = performance.now();
      const outcome = await workOn(place, order, signal!).catch((error: unknown) => {
        throw new Error(events.failed(order, error));
      });
      events.done(order, outcome, (performance.now() - started) / 1000);
      return outcome;
    },
    {
      connection: place.redis,
      prefix,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / 4,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  worker.on('lockRenewalFailed', (ids) => ids.forEach((id) => worker.cancelJob(id, 'it has gone to another worker')));
  // BullMQ gets over these by itself, and the flow notices if Redis stays away.
  worker.on('error', () => {});
  return worker;
}
