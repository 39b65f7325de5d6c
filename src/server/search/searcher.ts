import { messageOf } from '../../base/errors.js';
import type { SourceCoverage } from '../../journal/search/coverage.js';
import { generationOf } from '../../journal/search/entries.js';
import type { Found, Search } from '../../journal/search/search-index.js';
import type { LiveArchive } from '../live-archive.js';
import { Thread } from '../../base/thread.js';
import type { SearchApi } from './worker.js';

/** Up to here a new index is made so quickly that a request waits for it. */
const FEW_JOURNALS = 20_000;
/** While `unify` writes, a large index is out of date at once. It then rests for so many times what it took to make. */
const REST = 4;

/** Searches the archive as it is now. Each index is made in a new thread, while the one before it goes on answering. */
export class Searcher {
  readonly #live: LiveArchive;
  readonly #warn: (message: string) => void;
  #thread: Thread<SearchApi> | undefined;
  #next: { readonly thread: Thread<SearchApi>; readonly loaded: Promise<void> } | undefined;
  #version: string | undefined;
  #restUntil = 0;
  #isClosed = false;

  constructor(live: LiveArchive, warn: (message: string) => void) {
    this.#live = live;
    this.#warn = warn;
  }

  async search(search: Search): Promise<Found> {
    await this.refresh();
    return this.#thread!.call('search', search);
  }

  async coverage(): Promise<readonly SourceCoverage[]> {
    await this.refresh();
    return this.#thread!.call('coverage');
  }

  /** Starts a new index if the journals have changed. It resolves once there is one to answer from. */
  async refresh(): Promise<void> {
    const isWorthAWait = !this.#thread?.isAlive || this.#live.archive.unified.total().pads <= FEW_JOURNALS;
    // An index that is being made may have begun before the last change.
    if (this.#next && isWorthAWait) await this.#next.loaded;
    if (this.#isClosed) return;
    if (!this.#next && (isWorthAWait || performance.now() >= this.#restUntil)) {
      const generation = generationOf(this.#live.archive);
      const version = generation === undefined ? this.#live.revision : `${this.#live.identity} #${generation}`;
      if (version !== this.#version || !this.#thread?.isAlive) {
        const thread = new Thread<SearchApi>(new URL('worker.js', import.meta.url));
        this.#next = { thread, loaded: this.#load(thread, version) };
      }
    }
    if (isWorthAWait) await this.#next?.loaded;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#thread?.stop(), this.#next?.thread.stop()]);
  }

  async #load(thread: Thread<SearchApi>, version: string): Promise<void> {
    const started = performance.now();
    try {
      await thread.call('load', this.#live.archive.folder);
      const old = this.#thread;
      [this.#thread, this.#version] = [thread, version];
      // Calls are answered in order, so by this one's answer the old thread has none left.
      const stop = (): Promise<void> => old!.stop();
      void old?.call('coverage').then(stop, stop);
    } catch (error) {
      void thread.stop();
      if (this.#isClosed) return;
      if (!this.#thread) throw error;
      this.#version = version;
      this.#warn(`the search could not be brought up to date: ${messageOf(error)}`);
    } finally {
      this.#next = undefined;
      this.#restUntil = performance.now() + REST * (performance.now() - started);
    }
  }
}
