import { confirm } from './confirm.js';
import { Refusal, StoreError } from './errors.js';
import { halves, type Parcel } from './write-unit.js';
import type { Receipt, Store } from './store.js';

/** Who hears what becomes of each parcel. Every one is acknowledged or rejected, unless the delivery fails. */
export interface Recipient<P> {
  /** Whether a batch's PADs may be in the store already, and must be cleared first. It is asked just before sending. */
  mustClear(parcels: readonly P[]): boolean | Promise<boolean>;
  acknowledged?(parcels: readonly P[], receipt: Receipt): void;
  rejected(parcel: P, reason: string): void;
}

/** The id of no PAD, which can be cleared to no effect. */
const NO_PAD = 'urn:padflow:nothing';

const bytesOf = (parcels: readonly Parcel[]): number => parcels.reduce((sum, { nquads }) => sum + nquads.length, 0);

/** Gets one batch into a store. It halves a batch that is refused until the cause stands alone. */
export class Courier<P extends Parcel> {
  readonly #store: Store;
  readonly #recipient: Recipient<P>;
  /** The kinds of receipt whose writes have been read back. A proxy's login page would be a new kind. */
  readonly #confirmed = new Set<string>();
  #takesWrites = false;
  /** What to keep a request under, since the store refused one twice as large. */
  #mostBytes = Infinity;
  #mostParcels = Infinity;

  constructor(store: Store, recipient: Recipient<P>) {
    this.#store = store;
    this.#recipient = recipient;
  }

  /** Whether something that the store acknowledged has been read back. */
  get isConfirmed(): boolean {
    return this.#confirmed.size > 0;
  }

  async send(parcels: readonly P[]): Promise<void> {
    await this.#send(parcels, await this.#recipient.mustClear(parcels));
  }

  async #send(parcels: readonly P[], clears: boolean): Promise<void> {
    if (parcels.length > 1 && this.#isTooLarge(parcels, clears)) return this.#sendHalves(parcels, clears);
    let receipt;
    try {
      const clear = clears ? parcels.map(({ id }) => id!) : [];
      receipt = await this.#store.write({ clear, add: parcels.map(({ nquads }) => nquads) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (parcels.length === 1) return this.#reject(parcels[0]!, error);
      if (error.isTooLarge) this.#shrinkBelow(parcels);
      return this.#sendHalves(parcels, clears);
    }
    this.#takesWrites = true;
    if (!this.#confirmed.has(receipt.kind)) await confirm(this.#store, parcels);
    this.#confirmed.add(receipt.kind);
    this.#recipient.acknowledged?.(parcels, receipt);
  }

  async #sendHalves(parcels: readonly P[], clears: boolean): Promise<void> {
    for (const half of halves(parcels)) await this.#send(half, clears);
  }

  #isTooLarge(parcels: readonly P[], clears: boolean): boolean {
    const mostPads = clears ? this.#store.limits({ clears }).pads : Infinity;
    return parcels.length > Math.min(mostPads, this.#mostParcels) || bytesOf(parcels) > this.#mostBytes;
  }

  #shrinkBelow(parcels: readonly P[]): void {
    const bytes = bytesOf(parcels);
    if (bytes > 0) this.#mostBytes = Math.min(this.#mostBytes, Math.ceil(bytes / 2));
    else this.#mostParcels = Math.min(this.#mostParcels, Math.ceil(parcels.length / 2));
  }

  /** Half a PAD is not left behind, and a store that refuses everything does not get every PAD blamed for it. */
  async #reject(parcel: P, refusal: Refusal): Promise<void> {
    const mayBePartial = !this.#store.isAtomic && parcel.id !== undefined;
    if (mayBePartial || !this.#takesWrites) {
      await this.#store.write({ clear: [mayBePartial ? parcel.id : NO_PAD] }).catch((cause: unknown) => {
        if (!(cause instanceof Refusal)) throw cause;
        const advice = 'It refuses even the simplest update, so check the endpoint and the kind of store (--store)';
        throw new StoreError(`${cause.message}. ${advice}`, { cause, status: cause.status });
      });
      this.#takesWrites = true;
    }
    this.#recipient.rejected(parcel, refusal.message);
  }
}
