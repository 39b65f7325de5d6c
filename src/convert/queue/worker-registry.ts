import { PadflowError } from '../../base/errors.js';
import { formatSeconds } from '../../base/text.js';
import type { Presence } from './flow-registry.js';

/** A worker that has shown no sign of life for so long counts as gone. */
const SILENCE_MS = 10_000;
/** Workers that are running take a moment to join, which is not worth a word. */
const JOINING_MS = 3000;

export interface WorkerRegistryOptions {
  /** For how many seconds the flow may be without a worker. */
  readonly patience: number;
  /** The command that starts a worker, for messages. */
  readonly workerCommand: string;
  notice(message: string): void;
  warn(message: string): void;
}

/** Which workers a flow has. */
export class WorkerRegistry {
  readonly #options: WorkerRegistryOptions;
  readonly #heard = new Map<string, Presence & { readonly at: number }>();
  #present: Presence[] = [];
  #lastRefusal: string | undefined;
  #unstaffed: { readonly since: number; isTold?: boolean } | undefined;

  constructor(options: WorkerRegistryOptions) {
    this.#options = options;
  }

  /** The workers that have not refused. One may hold a shard a moment before it tells of its threads. */
  get workers(): number {
    return this.#present.filter(({ refusal }) => refusal === undefined).length;
  }

  get threads(): number {
    return this.#present.reduce((sum, { threads }) => sum + threads, 0);
  }

  get isEmpty(): boolean {
    return this.#present.length === 0;
  }

  call(attendance: ReadonlyMap<string, Presence>): void {
    const now = performance.now();
    for (const [worker, presence] of attendance) {
      const before = this.#heard.get(worker);
      if (before?.beat !== presence.beat) this.#heard.set(worker, { ...presence, at: now });
      if (presence.refusal === undefined || presence.refusal === before?.refusal) continue;
      this.#lastRefusal = `worker ${worker} refuses this flow: ${presence.refusal}`;
      this.#options.warn(this.#lastRefusal);
    }
    const isAlive = (worker: string): boolean => now - this.#heard.get(worker)!.at < SILENCE_MS;
    this.#present = [...attendance].filter(([worker]) => isAlive(worker)).map(([, presence]) => presence);
  }

  /** Tells of a lack of workers, and returns the failure once that has lasted too long. */
  checkStaffed(): PadflowError | undefined {
    const { patience, workerCommand } = this.#options;
    if (this.threads > 0) return (this.#unstaffed = undefined);
    const lack = (this.#unstaffed ??= { since: performance.now() });
    const waited = performance.now() - lack.since;
    const advice = `Start one with: ${workerCommand}`;
    if (waited > patience * 1000) {
      const reason = this.#lastRefusal ? `, and ${this.#lastRefusal}` : `. ${advice}`;
      return new PadflowError(`no worker has taken shards for ${formatSeconds(patience)} (--queue-timeout)${reason}`);
    }
    if (waited > JOINING_MS && !lack.isTold) {
      lack.isTold = true;
      this.#options.notice(`waiting up to ${formatSeconds(patience)} for a worker. ${advice}`);
    }
    return undefined;
  }
}
