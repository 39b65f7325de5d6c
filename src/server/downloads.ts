import type { ServerResponse } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { RequestError } from './request-error.js';

export const MOST_DOWNLOADS = 8;
const RETRY_SECONDS = 30;
/** A client that takes nothing for so long loses its place. */
const LONGEST_STALL_MS = 60_000;
/** A search needs a few turns of the event loop, and waits so long for each. */
const TURN_MS = 1;
const CHUNK_BYTES = 32 * 1024;

/** The long answers under way. All together they get one short turn for each turn of the other requests. */
export class Downloads {
  #open: ServerResponse[] = [];
  #queue = Promise.resolve();
  #turnEnd = 0;

  /** Gives a response one of the places, until it ends. */
  admit(response: ServerResponse): void {
    this.#open = this.#open.filter(({ writableEnded, req }) => !writableEnded && !req.socket.destroyed);
    if (this.#open.length >= MOST_DOWNLOADS)
      throw new RequestError(503, `${MOST_DOWNLOADS} downloads are under way. Try again later`, RETRY_SECONDS);
    this.#open.push(response.setTimeout(LONGEST_STALL_MS));
  }

  get isTurnOver(): boolean {
    return performance.now() > this.#turnEnd;
  }

  /** Resolves when the other requests, and the downloads that were waiting, have each had a turn. */
  nextTurn(): Promise<void> {
    return (this.#queue = this.#queue.then(async () => {
      await setImmediate();
      this.#turnEnd = performance.now() + TURN_MS;
    }));
  }
}

/** A body that is made only as fast as its client takes it. */
export function bodyOf(pieces: AsyncGenerator<string | Uint8Array>): ReadableStream<Uint8Array> {
  async function pull(body: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const gathered: Uint8Array[] = [];
    for (let bytes = 0; bytes < CHUNK_BYTES; bytes += gathered.at(-1)!.length) {
      const next = await pieces.next();
      if (next.done) {
        body.enqueue(Buffer.concat(gathered));
        return body.close();
      }
      gathered.push(Buffer.from(next.value));
    }
    body.enqueue(Buffer.concat(gathered));
  }
  return new ReadableStream({ pull, cancel: async () => void (await pieces.return(undefined)) }, { highWaterMark: 0 });
}
