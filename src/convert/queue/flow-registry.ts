import { hash } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { QueuedFlow } from './protocol.js';

/** How long a flow outlives its last sign of life. */
export const LEASE_MS = 30_000;
/** How often flows and workers look at the board. */
export const BEAT_MS = 250;

const PREFIX = 'padflow';
const FLOWS = `${PREFIX}:flows`;

const RENEW = `
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call('PEXPIRE', KEYS[1], ARGV[2])
return redis.call('INCR', KEYS[2])`;

const ATTEND = `
if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('HSET', KEYS[2], ARGV[2], ARGV[3]) end`;

const SWAP_LEASE = `
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return end
if ARGV[2] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) else redis.call('DEL', KEYS[1]) end`;

type Flow = Pick<QueuedFlow, 'id' | 'lease'>;

/** What a worker says of itself to a flow. */
export interface Presence {
  /** How many shards it takes at once. */
  readonly threads: number;
  readonly refusal?: string;
  /** Changes with every sign of life. Hosts' clocks differ, so it is no time. */
  readonly beat: number;
}

export const leaseFor = (source: string, endpoint: string): string =>
  `${PREFIX}:lease:${hash('sha256', `${source}\n${endpoint}`).slice(0, 16)}`;

/** Each flow has a BullMQ queue of its own, so that a worker that refuses it takes none of its shards. */
export const queueOf = ({ id }: Flow): { name: string; prefix: string } => ({
  name: 'shards',
  prefix: `${PREFIX}:${id}`,
});

export const keyOf = ({ id }: Flow, name: string): string => `${PREFIX}:${id}:${name}`;

const closing = ({ id }: Flow): string => `${id} closing`;

/** Where in Redis flows and workers find each other. Whoever comes upon a flow that has died removes its keys. */
export class FlowRegistry {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Announces a flow, unless another one holds its lease. */
  async post(flow: QueuedFlow): Promise<boolean> {
    await this.#redis.set(flow.lease, flow.id, 'PX', LEASE_MS, 'NX');
    if ((await this.#redis.get(flow.lease)) !== flow.id) return false;
    await this.#redis.hset(FLOWS, flow.id, JSON.stringify(flow));
    return true;
  }

  /** Keeps a flow alive, and says how often that has been done: 0 if it is gone. */
  async renew(flow: Flow): Promise<number> {
    return (await this.#redis.eval(RENEW, 2, flow.lease, keyOf(flow, 'beats'), flow.id, LEASE_MS)) as number;
  }

  /** The flows that want workers. */
  async openFlows(): Promise<QueuedFlow[]> {
    const open: QueuedFlow[] = [];
    for (const text of await this.#redis.hvals(FLOWS)) {
      const flow = JSON.parse(text) as QueuedFlow;
      if (await this.#isOpenOrTidied(flow)) open.push(flow);
    }
    return open;
  }

  async attend(flow: Flow, worker: string, presence: Presence): Promise<void> {
    await this.#redis.eval(ATTEND, 2, flow.lease, keyOf(flow, 'workers'), flow.id, worker, JSON.stringify(presence));
  }

  /** A worker that leaves late may have made keys after the flow removed its own. */
  async leave(flow: Flow, worker: string): Promise<void> {
    await this.#isOpenOrTidied(flow);
    await this.#redis.hdel(keyOf(flow, 'workers'), worker);
  }

  async attendance(flow: Flow): Promise<Map<string, Presence>> {
    const entries = Object.entries(await this.#redis.hgetall(keyOf(flow, 'workers')));
    return new Map(entries.map(([worker, text]) => [worker, JSON.parse(text) as Presence]));
  }

  /** Tells the workers to leave. */
  async close(flow: Flow): Promise<void> {
    await this.#redis.eval(SWAP_LEASE, 1, flow.lease, flow.id, closing(flow), LEASE_MS);
  }

  /** Removes every key of a flow. Its entry goes last, so that another can finish a removal that was cut short. */
  async remove(flow: Flow): Promise<void> {
    const found: AsyncIterable<string[]> = this.#redis.scanStream({ match: keyOf(flow, '*'), count: 5000 });
    for await (const keys of found) if (keys.length > 0) await this.#redis.unlink(keys);
    await this.#redis.hdel(FLOWS, flow.id);
    await this.#redis.eval(SWAP_LEASE, 1, flow.lease, closing(flow));
  }

  async #isOpenOrTidied(flow: Flow): Promise<boolean> {
    const holder = await this.#redis.get(flow.lease);
    if (holder !== flow.id && holder !== closing(flow)) await this.remove(flow);
    return holder === flow.id;
  }
}
