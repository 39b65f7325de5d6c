import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import type { Presence } from '../../convert/queue/flow-registry.js';
import { formatSeconds, plural } from '../../base/text.js';
import type { Terminal } from '../terminal.js';
import type { ThreadData, ThreadMessage } from './thread.js';

/** The cause of a refusal may have been mended meanwhile. */
const RECONSIDER_MS = 15_000;

export interface WorkerThreadsOptions {
  readonly size: number;
  readonly terminal: Terminal;
  onShard(pads: number): void;
}

/** The threads with which a worker serves one flow. The first finds out whether it can, and the others follow. */
export class WorkerThreads {
  readonly #options: WorkerThreadsOptions;
  /** Each thread that is running, and whether it takes shards yet. */
  readonly #threads = new Map<Worker, boolean>();
  #refusal: { readonly reason: string; readonly at: number } | undefined;
  #isLeaving = false;
  #beat = 0;

  constructor(
    readonly data: ThreadData,
    options: WorkerThreadsOptions,
  ) {
    this.#options = options;
    this.#start();
  }

  /** What to tell the flow. It must be asked at every beat. */
  presence(): Presence {
    const refusal = this.#refusal;
    const isDue = refusal && performance.now() - refusal.at > RECONSIDER_MS;
    if (isDue && this.#threads.size === 0 && !this.#isLeaving) this.#start();
    const threads = [...this.#threads.values()].filter(Boolean).length;
    return { threads, refusal: refusal?.reason, beat: ++this.#beat };
  }

  get isGone(): boolean {
    return this.#isLeaving && this.#threads.size === 0;
  }

  /** Finishes the shards at hand, and takes no more. */
  windDown(): void {
    if (this.#isLeaving) return;
    this.#isLeaving = true;
    for (const [thread, isReady] of this.#threads) {
      if (isReady) thread.postMessage('close');
      else void this.#end(thread);
    }
  }

  /** Ends all threads at once. */
  async disband(): Promise<void> {
    this.#isLeaving = true;
    await Promise.all([...this.#threads.keys()].map((thread) => this.#end(thread)));
  }

  #start(): void {
    const thread = new Worker(new URL('./thread.js', import.meta.url), { workerData: this.data });
    this.#threads.set(thread, false);
    thread.on('message', (message: ThreadMessage) => this.#hear(thread, message));
    thread.on('error', (error) => this.#refuse(thread, `a thread failed: ${messageOf(error)}`));
    thread.on('exit', () => this.#refuse(thread, 'a thread ended early'));
  }

  async #end(thread: Worker): Promise<void> {
    this.#threads.delete(thread);
    await thread.terminate();
  }

  #hear(thread: Worker, message: ThreadMessage): void {
    const { terminal } = this.#options;
    const { source } = this.data.flow;
    switch (message.is) {
      case 'ready':
        return this.#welcome(thread);
      case 'closed':
        return void this.#end(thread);
      case 'refusal':
        return this.#refuse(thread, message.text);
      case 'notice':
        return terminal.notice(`${source}: ${message.text}`);
      case 'warning':
        return terminal.warn(`${source}: ${message.text}`);
      case 'shard':
        this.#options.onShard(message.pads);
        return terminal.say(
          `${source}: shard ${message.number}, ${plural(message.pads, 'PAD')} in ${formatSeconds(message.seconds)}`,
        );
    }
  }

  #welcome(thread: Worker): void {
    if (!this.#threads.has(thread)) return;
    const { size, terminal } = this.#options;
    const isFirst = ![...this.#threads.values()].includes(true);
    this.#threads.set(thread, true);
    if (!isFirst) return;
    this.#refusal = undefined;
    terminal.say(`${this.data.flow.source}: joined a flow to ${this.data.flow.store.endpoint}`);
    while (this.#threads.size < size) this.#start();
  }

  #refuse(thread: Worker, reason: string): void {
    if (!this.#threads.has(thread)) return;
    void this.#end(thread);
    const { terminal } = this.#options;
    if (this.#threads.size > 0) return terminal.warn(`going on with a thread fewer: ${reason}`);
    if (reason !== this.#refusal?.reason)
      terminal.error(`this worker refuses a flow of ${this.data.flow.source}: ${reason}`);
    this.#refusal = { reason, at: performance.now() };
  }
}
