import { SAMPLE_SIZE } from './confirm.js';
import { BatchSender, type BatchListener } from './batch-sender.js';
import type { StoreOptions } from './options.js';
import type { WriteUnit } from './write-unit.js';
import type { Limits, Store } from './store.js';

export interface BatchWriterOptions extends Pick<StoreOptions, 'batchBytes' | 'concurrency'> {
  /** Whether its batches are expected to clear PADs, which makes them updates rather than bulk loads. */
  readonly clears: boolean;
}

/** The first batch goes alone and is read back, so it is small. */
const FIRST_BATCH: Limits = { bytes: 64 * 1024, quads: Infinity, pads: SAMPLE_SIZE, concurrency: 1 };

/** Packs write units into batches and sends a few at a time. `add` waits while too many are in flight. */
export class BatchWriter<P extends WriteUnit> {
  readonly #sender: BatchSender<P>;
  readonly #limits: Limits;
  readonly #inFlight = new Set<Promise<void>>();
  #batch: P[] = [];
  #bytes = 0;
  #quads = 0;
  #failure: { error: unknown } | undefined;

  constructor(store: Store, options: BatchWriterOptions, listener: BatchListener<P>) {
    const limits = store.limits(options);
    const { batchBytes: bytes = limits.bytes, concurrency = limits.concurrency } = options;
    this.#sender = new BatchSender(store, listener);
    this.#limits = { ...limits, bytes, concurrency };
  }

  /** Resolves once the unit is in a batch. Await each call before the next. */
  async add(unit: P): Promise<void> {
    if (this.#batch.length > 0 && !this.#fits(unit)) this.#dispatch();
    // A new batch starts only when it could be sent, so a slow store does not make memory grow.
    while (this.#inFlight.size >= this.#currentLimits().concurrency) await Promise.race(this.#inFlight);
    if (this.#failure) await this.finish();
    this.#batch.push(unit);
    this.#bytes += unit.nquads.length;
    this.#quads += unit.quadCount;
  }

  /** Sends off the batch that is being packed, however small. */
  flush(): void {
    if (this.#batch.length > 0) this.#dispatch();
  }

  /** Sends the rest and waits for all answers. The first failure is thrown only when nothing is under way any more. */
  async finish(): Promise<void> {
    this.flush();
    await Promise.all(this.#inFlight);
    if (this.#failure) throw this.#failure.error;
  }

  #currentLimits(): Limits {
    return this.#sender.isConfirmed ? this.#limits : FIRST_BATCH;
  }

  #fits({ nquads, quadCount }: P): boolean {
    const { bytes, pads } = this.#currentLimits();
    return (
      this.#bytes + nquads.length <= Math.min(bytes, this.#limits.bytes) &&
      this.#batch.length < pads &&
      this.#quads + quadCount <= this.#limits.quads
    );
  }

  #dispatch(): void {
    const batch = this.#batch;
    this.#batch = [];
    this.#bytes = this.#quads = 0;
    if (this.#failure) return;
    const sending: Promise<void> = this.#sender
      .send(batch)
      .catch((error: unknown) => void (this.#failure ??= { error }))
      .finally(() => this.#inFlight.delete(sending));
    this.#inFlight.add(sending);
  }
}
