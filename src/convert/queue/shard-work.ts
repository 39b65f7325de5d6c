import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Converter } from '../converter.js';
import { messageOf, PadflowError } from '../../base/errors.js';
import { rejectOf } from '../../flow/reject.js';
import { rejectContent } from '../../ingest/input/parse-record.js';
import { instantOf } from '../../pad/dates.js';
import type { Origin, Reject } from '../../base/record.js';
import type { Store } from '../../storage/stores/store.js';
import { keyOf } from './flow-registry.js';
import { claim, type Claimant } from './key-ownership.js';
import {
  decodeRecord,
  encodeRecord,
  type QueuedFlow,
  type ShardOrder,
  type ShardOutcome,
  type ShardRecord,
  type ShardReport,
} from './protocol.js';
import { readRange } from './ranges.js';
import { holdingsOf, writePads } from './shard-writer.js';

/** How long converting may keep BullMQ from renewing its lock. */
const TURN_MS = 50;

/** What a worker needs for the shards of one flow. */
export interface Workplace {
  readonly worker: string;
  readonly flow: QueuedFlow;
  readonly redis: Redis;
  readonly converter: Converter;
  readonly store: Store;
}

interface Candidate extends Claimant {
  readonly record: ShardRecord;
}

/** Does one shard. Doing it again, whole or after a crash, leaves the same quads and gives the same counts. */
export async function workOn(place: Workplace, order: ShardOrder, signal: AbortSignal): Promise<ShardOutcome> {
  let records: ShardRecord[];
  if (order.range) {
    try {
      records = await readRange(order.range, place.converter.source.reader);
    } catch (error) {
      return { misread: messageOf(error) };
    }
  } else {
    const text = await place.redis.get(keyOf(place.flow, `records:${order.number}`));
    if (text === null) throw new PadflowError('its records are gone from Redis');
    records = text.split('\n').map(decodeRecord);
  }
  return new ShardWork(place, order.number, signal).run(records);
}

/**
 * No two shards may write one PAD at once. So the first to claim an id writes it, and a record that wins over that
 * one is put off. When all shards are done, those records come back in a last round, in which the best is written.
 */
class ShardWork {
  readonly #report = {
    pads: 0,
    quads: 0,
    rejects: [] as Reject[],
    warnings: [] as (readonly [Origin, string])[],
    notices: [] as string[],
    deferred: [] as string[],
    unwritten: [] as string[],
    settled: [] as [string, number][],
  };

  constructor(
    readonly place: Workplace,
    readonly number: number,
    readonly signal: AbortSignal,
  ) {}

  async run(records: readonly ShardRecord[]): Promise<ShardReport> {
    const candidates = await this.#convert(records);
    await (records[0]!.shard === undefined ? this.#firstRound(bestOfEachKey(candidates)) : this.#lastRound(candidates));
    return { worker: this.place.worker, ...this.#report };
  }

  async #convert(records: readonly ShardRecord[]): Promise<Candidate[]> {
    const candidates: Candidate[] = [];
    let turnStarted = performance.now();
    for (const record of records) {
      const { pads, rejects, warnings, notices } = await this.place.converter.convert([record]);
      if (pads[0]) candidates.push({ pad: pads[0], record, shard: record.shard ?? this.number });
      this.#report.rejects.push(...rejects);
      if (record.shard === undefined) this.#report.warnings.push(...warnings);
      this.#report.notices.push(...notices.filter((notice) => !this.#report.notices.includes(notice)));
      if (performance.now() - turnStarted > TURN_MS) {
        await nextTurn();
        turnStarted = performance.now();
      }
    }
    return candidates;
  }

  async #firstRound(candidates: readonly Candidate[]): Promise<void> {
    const { redis, flow, store } = this.place;
    const claims = await claim(redis, flow, candidates);
    const own = candidates.filter(({ shard }, index) => claims[index]!.first === shard);
    const holdings = await holdingsOf(
      store,
      own.map(({ pad }) => pad),
    );
    candidates.forEach(({ pad, record, shard }, index) => {
      // What is later in the store most likely came from a record in a shard still to come, and can then stay.
      if (holdings.get(pad) === 'later') holdings.delete(pad);
      if (!holdings.has(pad) && claims[index]!.best === shard)
        this.#report.deferred.push(encodeRecord({ ...record, shard }));
    });
    const refusals = await writePads(store, holdings, this.signal);
    for (const candidate of own) {
      const isWritten = holdings.has(candidate.pad) && this.#count(candidate, refusals.get(candidate.pad));
      if (!isWritten) this.#report.unwritten.push(candidate.pad.id);
    }
  }

  async #lastRound(candidates: readonly Candidate[]): Promise<void> {
    const { redis, flow, store } = this.place;
    const claims = await claim(redis, flow, candidates);
    const winners = candidates
      .map((candidate, index) => ({ ...candidate, ...claims[index]! }))
      .filter(({ shard, best }) => shard === best);
    const holdings = await holdingsOf(
      store,
      winners.map(({ pad }) => pad),
    );
    const refusals = await writePads(store, holdings, this.signal);
    for (const winner of winners) {
      if (this.#count(winner, refusals.get(winner.pad))) this.#report.settled.push([winner.pad.id, winner.firstQuads]);
    }
  }

  /** Counts a PAD that was sent, and says whether the store took it. */
  #count({ pad, record }: Candidate, refusal: string | undefined): boolean {
    if (refusal !== undefined) {
      this.#report.rejects.push(rejectOf(record, 'store', refusal, rejectContent(record)));
      return false;
    }
    this.#report.pads++;
    this.#report.quads += pad.quadCount;
    return true;
  }
}

function bestOfEachKey(candidates: readonly Candidate[]): Candidate[] {
  const best = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { id, date } = candidate.pad;
    const rival = best.get(id);
    if (!rival || instantOf(date) > instantOf(rival.pad.date)) best.set(id, candidate);
  }
  return [...best.values()];
}
