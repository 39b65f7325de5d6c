import { parentPort, Worker } from 'node:worker_threads';

type Methods<Api> = { [Name in keyof Api]: (...args: never[]) => unknown };

interface Call {
  readonly id: number;
  readonly name: string;
  readonly args: never[];
}

type Reply = { readonly id: number } & ({ readonly result: unknown } | { readonly error: Error });

/** A worker thread whose module has called `offer` with an `Api`. */
export class Thread<Api extends Methods<Api>> {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #calls = 0;
  #end: Error | undefined;

  constructor(module: URL) {
    this.#worker = new Worker(module)
      .on('message', (reply: Reply) => {
        const caller = this.#waiting.get(reply.id);
        this.#waiting.delete(reply.id);
        if ('error' in reply) caller?.reject(reply.error);
        else caller?.resolve(reply.result);
      })
      .on('error', (error) => this.#fail(error))
      .on('exit', () => this.#fail(new Error('the thread ended')));
  }

  get isAlive(): boolean {
    return this.#end === undefined;
  }

  call<Name extends keyof Api & string>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end);
      this.#waiting.set(++this.#calls, { resolve, reject });
      this.#worker.postMessage({ id: this.#calls, name, args });
    });
  }

  /** Ends the thread in the midst of whatever it does. Calls that are under way fail with the reason. */
  async stop(reason = new Error('the thread was stopped')): Promise<void> {
    this.#fail(reason);
    await this.#worker.terminate();
  }

  #fail(reason: Error): void {
    this.#end ??= reason;
    for (const caller of this.#waiting.values()) caller.reject(this.#end);
    this.#waiting.clear();
  }
}

/** The worker's side: answers each call of its `Thread`. */
export function offer<Api extends Methods<Api>>(api: Api): void {
  const answer = async ({ id, name, args }: Call): Promise<void> => {
    try {
      parentPort!.postMessage({ id, result: await api[name as keyof Api](...args) });
    } catch (error) {
      parentPort!.postMessage({ id, error });
    }
  };
  parentPort!.on('message', (call: Call) => void answer(call));
}
