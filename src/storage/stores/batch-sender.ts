import { confirm } from './confirm.js';
import { RejectedWriteError, StoreError } from './errors.js';
import { halves, type WriteUnit } from './write-unit.js';
import type { Receipt, Store } from './store.js';

/** Who hears what becomes of each parcel. Every one is acknowledged or rejected, unless the delivery fails. */
export interface Recipient<P> {
  /** Whether a batch's PADs may be in the store already, and must be cleared first. It is asked just before sending. */
  mustClear(units: readonly P[]): boolean | Promise<boolean>;
  acknowledged?(units: readonly P[], receipt: Receipt): void;
  rejected(unit: P, reason: string): void;
}

/** The id of no PAD, which can be cleared to no effect. */
const NO_PAD = 'urn:padflow:nothing';

const bytesOf = (units: readonly WriteUnit[]): number => units.reduce((sum, { nquads }) => sum + nquads.length, 0);

/** Gets one batch into a store. It halves a batch that is refused until the cause stands alone. */
export class BatchSender<P extends WriteUnit> {
  readonly #store: Store;
  readonly #recipient: Recipient<P>;
  /** The kinds of receipt whose writes have been read back. A proxy's login page would be a new kind. */
  readonly #confirmed = new Set<string>();
  #takesWrites = false;
  /** What to keep a request under, since the store refused one twice as large. */
  #mostBytes = Infinity;
  #mostUnits = Infinity;

  constructor(store: Store, recipient: Recipient<P>) {
    this.#store = store;
    this.#recipient = recipient;
  }

  /** Whether something that the store acknowledged has been read back. */
  get isConfirmed(): boolean {
    return this.#confirmed.size > 0;
  }

  async send(units: readonly P[]): Promise<void> {
    await this.#send(units, await this.#recipient.mustClear(units));
  }

  async #send(units: readonly P[], clears: boolean): Promise<void> {
    if (units.length > 1 && this.#isTooLarge(units, clears)) return this.#sendHalves(units, clears);
    let receipt;
    try {
      const clear = clears ? units.map(({ id }) => id!) : [];
      receipt = await this.#store.write({ clear, add: units.map(({ nquads }) => nquads) });
    } catch (error) {
      if (!(error instanceof RejectedWriteError)) throw error;
      if (units.length === 1) return this.#reject(units[0]!, error);
      if (error.isTooLarge) this.#shrinkBelow(units);
      return this.#sendHalves(units, clears);
    }
    this.#takesWrites = true;
    if (!this.#confirmed.has(receipt.kind)) await confirm(this.#store, units);
    this.#confirmed.add(receipt.kind);
    this.#recipient.acknowledged?.(units, receipt);
  }

  async #sendHalves(units: readonly P[], clears: boolean): Promise<void> {
    for (const half of halves(units)) await this.#send(half, clears);
  }

  #isTooLarge(units: readonly P[], clears: boolean): boolean {
    const mostPads = clears ? this.#store.limits({ clears }).pads : Infinity;
    return units.length > Math.min(mostPads, this.#mostUnits) || bytesOf(units) > this.#mostBytes;
  }

  #shrinkBelow(units: readonly P[]): void {
    const bytes = bytesOf(units);
    if (bytes > 0) this.#mostBytes = Math.min(this.#mostBytes, Math.ceil(bytes / 2));
    else this.#mostUnits = Math.min(this.#mostUnits, Math.ceil(units.length / 2));
  }

  /** Half a PAD is not left behind, and a store that refuses everything does not get every PAD blamed for it. */
  async #reject(unit: P, refusal: RejectedWriteError): Promise<void> {
    const mayBePartial = !this.#store.isAtomic && unit.id !== undefined;
    if (mayBePartial || !this.#takesWrites) {
      await this.#store.write({ clear: [mayBePartial ? unit.id : NO_PAD] }).catch((cause: unknown) => {
        if (!(cause instanceof RejectedWriteError)) throw cause;
        const advice = 'It refuses even the simplest update, so check the endpoint and the kind of store (--store)';
        throw new StoreError(`${cause.message}. ${advice}`, { cause, status: cause.status });
      });
      this.#takesWrites = true;
    }
    this.#recipient.rejected(unit, refusal.message);
  }
}
