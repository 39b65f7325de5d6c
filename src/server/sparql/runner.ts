import { Thread } from '../../base/thread.js';
import { MOST_QUADS, TooLargeError, type Dataset } from '../../sparql/embedded.js';
import type { SparqlClientOptions } from '../../sparql/options.js';
import type { LiveArchive } from '../live-archive.js';
import { RequestError } from '../request-error.js';
import type { PadTableName } from '../services.js';
import type { Failure } from './failures.js';
import type { Format } from './formats.js';
import { MEGABYTE, withinLimits, type QueryLimits } from './limits.js';
import type { Answer, QueryApi } from './worker.js';

export interface QueryRequest {
  readonly tableName: PadTableName;
  readonly query: string;
  readonly dataset: Dataset;
  /** Chooses the format, once the kind of answer is known. */
  readonly formatFor: (isGraph: boolean) => Format;
  /** Aborted when the client has gone. Its query is then not started. */
  readonly signal: AbortSignal;
}

/** A triplestore that has the archive's PADs. */
export interface Mirror {
  readonly client: SparqlClientOptions;
  /** Whether it answers only while the archive is too large for memory. */
  readonly isFallback: boolean;
}

export interface QueryOptions {
  readonly limits: QueryLimits;
  readonly mirrors?: Partial<Record<PadTableName, Mirror>>;
}

/** The thread that answers for one table. */
interface Answerer {
  readonly thread: Thread<QueryApi>;
  /** The state of the archive that it has loaded, or `MIRROR`. */
  holds?: string;
  /** The memory that its queries have taken and not given back. */
  grownBytes: number;
}

const MIRROR = 'mirror';
const MOST_WAITING = 32;
const RETRY_SECONDS = 10;
/** Loading takes much memory, which is given back when nobody has asked for so long. */
const IDLE_MS = 15 * 60_000;

/** Runs queries one at a time in other threads. The first loads the PADs, as does the first after each change. */
export class QueryRunner {
  readonly limits: QueryLimits;
  readonly #live: LiveArchive;
  readonly #mirrors: QueryOptions['mirrors'];
  readonly #warn: (message: string) => void;
  readonly #answerers = new Map<PadTableName, Answerer>();
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(live: LiveArchive, { limits, mirrors }: QueryOptions, warn: (message: string) => void) {
    this.limits = limits;
    this.#live = live;
    this.#mirrors = mirrors;
    this.#warn = warn;
  }

  async run(request: QueryRequest): Promise<Answer> {
    if (this.#waiting >= MOST_WAITING)
      throw new RequestError(503, 'too many queries are waiting. Try again later', RETRY_SECONDS);
    this.#waiting++;
    clearTimeout(this.#idleTimer);
    const answer = this.#queue.then(() => this.#answer(request));
    const next = (): void => {
      if (--this.#waiting === 0) this.#idleTimer = setTimeout(() => void this.#stopThreads(), IDLE_MS).unref();
    };
    this.#queue = answer.then(next, next);
    return answer;
  }

  /** The triplestore to which a table's queries go now, if they do not run on the archive. */
  mirrorOf(tableName: PadTableName): Mirror | undefined {
    const mirror = this.#mirrors?.[tableName];
    return mirror?.isFallback && !this.#sizeError(tableName) ? undefined : mirror;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#stopThreads();
  }

  async #answer({ tableName, query, dataset, formatFor, signal }: QueryRequest): Promise<Answer> {
    if (signal.aborted || this.#isClosed) throw new RequestError(503, 'the query was called off');
    const mirror = this.mirrorOf(tableName);
    const wanted = mirror ? MIRROR : this.#live.revision;
    const answerer = await this.#answererFor(tableName, wanted);
    const { thread } = answerer;
    // Beside a mirror the archive is large, and merely reading it grows the process. The thread still limits the answer.
    const limits = mirror ? { ...this.limits, megabytes: Infinity } : this.limits;
    const limited = async <Result extends object>(call: Promise<Result | Failure>): Promise<Result> => {
      const outcome = await withinLimits(call, limits, (reason) => thread.stop(reason));
      if (!('failure' in outcome)) return outcome;
      if (outcome.forLog) this.#warn(outcome.forLog);
      if (outcome.status === 503) void thread.stop();
      throw new RequestError(outcome.status, outcome.failure);
    };

    const { isGraph } = await limited(thread.call('inspect', query, mirror !== undefined));
    const format = formatFor(isGraph);
    if (answerer.holds === undefined) {
      const tooLarge = !mirror && this.#sizeError(tableName);
      if (tooLarge) throw new RequestError(501, tooLarge.message);
      await (mirror
        ? thread.call('connect', mirror.client)
        : thread.call('load', this.#live.archive.folder, tableName));
      answerer.holds = wanted;
    }
    const before = process.memoryUsage.rss();
    try {
      return await limited(thread.call('query', query, dataset, format, this.limits.megabytes));
    } finally {
      answerer.grownBytes += process.memoryUsage.rss() - before;
    }
  }

  /** WebAssembly never gives memory back, so new data gets a new thread, as does a thread that queries have bloated. */
  async #answererFor(tableName: PadTableName, wanted: string): Promise<Answerer> {
    const old = this.#answerers.get(tableName);
    const isFit = old && (old.holds ?? wanted) === wanted && old.grownBytes < this.limits.megabytes * MEGABYTE;
    if (isFit && old.thread.isAlive) return old;
    const answerer = { thread: new Thread<QueryApi>(new URL('worker.js', import.meta.url)), grownBytes: 0 };
    this.#answerers.set(tableName, answerer);
    // The thread's start is no part of the query's time.
    await Promise.all([old?.thread.stop(), answerer.thread.call('inspect', 'ASK {}', wanted === MIRROR)]);
    return answerer;
  }

  #sizeError(tableName: PadTableName): TooLargeError | undefined {
    const { mostQuads = MOST_QUADS } = this.limits;
    const { quads } = this.#live.archive[tableName].total();
    return quads > mostQuads ? new TooLargeError(mostQuads, quads) : undefined;
  }

  async #stopThreads(): Promise<void> {
    const reason = new RequestError(503, 'the server is stopping');
    await Promise.all([...this.#answerers.values()].map(({ thread }) => thread.stop(reason)));
  }
}
