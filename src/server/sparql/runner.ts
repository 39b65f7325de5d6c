import { MOST_QUADS, TooLargeError, type Dataset } from '../../sparql/embedded.js';
import type { LiveArchive } from '../live-archive.js';
import { RequestError } from '../request-error.js';
import type { PadTableName } from '../services.js';
import { Thread } from '../../base/thread.js';
import type { Format } from './formats.js';
import type { Answer, QueryApi } from './worker.js';

export interface QueryLimits {
  readonly seconds: number;
  readonly mostQuads?: number;
}

export interface QueryRequest {
  readonly query: string;
  readonly dataset: Dataset;
  /** Chooses the format, once the kind of answer is known. */
  readonly formatFor: (isGraph: boolean) => Format;
  /** Aborted when the client has gone. Its query is then not started. */
  readonly signal: AbortSignal;
}

const MOST_WAITING = 32;
/** Loading takes much memory, which is given back when nobody has asked for so long. */
const IDLE_MS = 15 * 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs queries one at a time in another thread. The first loads the PADs, as does the first after each change. */
export class QueryRunner {
  readonly #live: LiveArchive;
  readonly #tableName: PadTableName;
  readonly limits: QueryLimits;
  #thread: Thread<QueryApi> | undefined;
  /** The state of the archive that the thread holds. */
  #loaded: string | undefined;
  #line: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(live: LiveArchive, tableName: PadTableName, limits: QueryLimits) {
    this.#live = live;
    this.#tableName = tableName;
    this.limits = limits;
  }

  async run(request: QueryRequest): Promise<Answer> {
    if (this.#waiting >= MOST_WAITING) throw new RequestError(503, 'too many queries are waiting. Try again later');
    this.#waiting++;
    clearTimeout(this.#idleTimer);
    const answer = this.#line.then(() => this.#answer(request));
    const next = (): void => {
      if (--this.#waiting === 0) this.#idleTimer = setTimeout(() => void this.#thread?.stop(), IDLE_MS).unref();
    };
    this.#line = answer.then(next, next);
    return answer;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#thread?.stop(new RequestError(503, 'the server is stopping'));
  }

  async #answer({ query, dataset, formatFor, signal }: QueryRequest): Promise<Answer> {
    if (signal.aborted || this.#isClosed) throw new RequestError(503, 'the query was called off');
    const revision = this.#live.revision;
    // WebAssembly never gives memory back, so new data gets a new thread.
    if (this.#loaded !== undefined && this.#loaded !== revision) void this.#thread?.stop();
    if (!this.#thread?.isAlive) {
      this.#thread = new Thread(new URL('worker.js', import.meta.url));
      this.#loaded = undefined;
      // The thread's start is no part of the query's time.
      await this.#thread.call('inspect', '');
    }
    const thread = this.#thread;

    const kind = await this.#inTime(thread, thread.call('inspect', query));
    if ('failure' in kind) throw new RequestError(403, kind.failure);
    const format = formatFor(kind.isGraph);
    if (this.#loaded === undefined) {
      this.#checkSize();
      await thread.call('load', this.#live.archive.folder, this.#tableName);
      this.#loaded = revision;
    }
    const outcome = await this.#inTime(thread, thread.call('query', query, dataset, format));
    if (!('failure' in outcome)) return outcome;
    if (outcome.isFatal) void thread.stop();
    throw new RequestError(outcome.isFatal ? 503 : 400, outcome.failure);
  }

  #checkSize(): void {
    const { mostQuads = MOST_QUADS } = this.limits;
    const { quads } = this.#live.archive[this.#tableName].total();
    if (quads > mostQuads) throw new RequestError(501, new TooLargeError(mostQuads, quads).message);
  }

  async #inTime<Result>(thread: Thread<QueryApi>, call: Promise<Result>): Promise<Result> {
    const { seconds } = this.limits;
    const late = new RequestError(
      503,
      `the query was stopped at the time limit of ${seconds} s. Narrow it, or add a LIMIT`,
    );
    const timer = setTimeout(() => void thread.stop(late), Math.min(seconds * 1000, LONGEST_TIMER_MS));
    try {
      return await call;
    } finally {
      clearTimeout(timer);
    }
  }
}
