import { setTimeout as sleep } from 'node:timers/promises';

/** Spaces requests evenly, with no burst after an idle period. */
export class RateLimit {
  readonly #interval: number;
  #nextTurn = 0;

  constructor(perSecond: number) {
    this.#interval = 1000 / perSecond;
  }

  /** Resolves when the next request may start. */
  async turn(signal?: AbortSignal): Promise<void> {
    while (performance.now() < this.#nextTurn) {
      await sleep(Math.ceil(this.#nextTurn - performance.now()), undefined, { signal });
    }
    this.#nextTurn = performance.now() + this.#interval;
  }
}
