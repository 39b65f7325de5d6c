import type { Queue } from 'bullmq';
import { PadflowError } from '../../base/errors.js';
import { describeOrigin } from '../../base/record.js';
import { keyOf, queueOf } from './flow-registry.js';
import { loadBullmq } from './libraries.js';
import { encodeRecord, type ByteRange, type ShardOrder, type ShardOutcome, type ShardReport } from './protocol.js';
import type { Session } from './session.js';
import type { Shard } from './shards.js';
import { pause } from './waiting.js';

const POLL_MS = 50;
const RETRIES = { attempts: 3, backoff: { type: 'exponential', delay: 1000 } };

/** A shard with what its sender wants to hear of it. */
export interface Consignment extends Pick<Shard, 'records'> {
  readonly range?: ByteRange;
  /** Called once, however often the shard was tried, and in the order of the input. */
  readonly onReport: (report: ShardReport) => void;
  /** Hears why a worker could not read the range. The records then go through Redis. */
  readonly onMisread?: (reason: string) => void;
}

/** Puts a flow's shards on its queue, a few ahead of the workers, and takes their reports off it. */
export class Dispatcher {
  readonly #session: Session;
  readonly #queue: Queue<ShardOrder, ShardOutcome>;
  readonly #underWay = new Map<number, Consignment>();
  /** Reports that wait for those of earlier shards. */
  readonly #early = new Map<number, () => void>();
  #sent = 0;
  #reported = 0;

  static async create(session: Session): Promise<Dispatcher> {
    const { Queue } = await loadBullmq();
    const { name, prefix } = queueOf(session.flow);
    const queue = new Queue<ShardOrder, ShardOutcome>(name, {
      connection: session.redis,
      prefix,
      defaultJobOptions: RETRIES,
      // Events repeat the reports, and nothing here listens to them.
      streams: { events: { maxLen: 1 } },
    });
    // Each of these also fails a command, or shows as silence.
    queue.on('error', () => {});
    return new Dispatcher(session, queue);
  }

  private constructor(session: Session, queue: Queue<ShardOrder, ShardOutcome>) {
    this.#session = session;
    this.#queue = queue;
  }

  /** Resolves when there is room for the next shard. */
  async send(consignment: Consignment): Promise<void> {
    this.#session.stopped.throwIfAborted();
    this.#underWay.set(++this.#sent, consignment);
    await this.#add(this.#sent, consignment);
    await this.#collectUntil(() => this.#underWay.size <= 2 * this.#session.workerRegistry.threads);
  }

  /** Resolves when every shard has been reported. */
  async finish(): Promise<void> {
    await this.#collectUntil(() => this.#underWay.size === 0);
  }

  /** Starts no more shards, but hears the workers out, so that the counts tell what is in the store. */
  async breakOff(): Promise<void> {
    const session = this.#session;
    try {
      await session.ask(this.#queue.pause());
      while (session.workerRegistry.workers > 0 && (await session.ask(this.#queue.getActiveCount())) > 0)
        await pause(POLL_MS);
      await this.#collect();
    } catch {
      // What broke the flow off says more.
    }
    for (const [, report] of [...this.#early].sort(([a], [b]) => a - b)) report();
  }

  async #add(number: number, { records, range }: Consignment): Promise<void> {
    const session = this.#session;
    if (!range) await session.ask(session.redis.set(this.#recordsKey(number), records.map(encodeRecord).join('\n')));
    await session.ask(this.#queue.add('shard', { number, range }, { jobId: `shard-${number}` }));
  }

  async #collectUntil(isEnough: () => boolean): Promise<void> {
    for (await this.#collect(); !isEnough(); await this.#collect()) {
      this.#session.stopped.throwIfAborted();
      await pause(POLL_MS);
    }
  }

  async #collect(): Promise<void> {
    const session = this.#session;
    for (const job of await session.ask(this.#queue.getJobs(['completed', 'failed']))) {
      const { number } = job.data;
      const consignment = this.#underWay.get(number);
      const outcome = job.returnvalue as ShardOutcome | null;
      if (!consignment) continue;
      if (!outcome) {
        const from = describeOrigin(consignment.records[0]!);
        session.stop(new PadflowError(`gave up on the shard that starts at ${from}: ${job.failedReason}`));
        continue;
      }
      await session.ask(Promise.all([job.remove(), session.redis.unlink(this.#recordsKey(number))]));
      if ('misread' in outcome) {
        consignment.onMisread?.(outcome.misread);
        await this.#add(number, { ...consignment, range: undefined });
      } else {
        this.#underWay.delete(number);
        this.#report(number, consignment.onReport.bind(undefined, outcome));
      }
    }
  }

  #report(number: number, report: () => void): void {
    this.#early.set(number, report);
    for (let next; (next = this.#early.get(this.#reported + 1)); next()) this.#early.delete(++this.#reported);
  }

  #recordsKey(number: number): string {
    return keyOf(this.#session.flow, `records:${number}`);
  }
}
