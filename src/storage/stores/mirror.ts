import type { Archive } from '../archive/archive.js';
import type { PadTable } from '../archive/pad-table.js';
import { padText, uuidOf } from '../../pad/pad.js';
import type { Reject } from '../../base/record.js';
import { plural } from '../../base/text.js';
import { compareWithStore, isSame } from './compare.js';
import { connect } from './connect.js';
import { BatchWriter } from './batch-writer.js';
import { inGroups } from './groups.js';
import { SyncState, REMOVED, versionOf, type Versioned } from './sync-state.js';
import { findOrphans } from './orphans.js';
import type { Notify } from './connection.js';
import type { StoreOptions } from './options.js';
import { removalOf, type WriteUnit } from './write-unit.js';
import { emptyPlan, planFromSyncState, type SyncPlan } from './plan.js';
import type { Store } from './store.js';

export interface MirrorOptions extends StoreOptions {
  /** Mirrors the unified PADs instead of the sources'. */
  readonly unified?: boolean;
  /** Reads everything back from the store, rather than trust the archive's sync state. */
  readonly verify?: boolean;
  readonly onReject: (reject: Reject) => void;
  readonly onNotice?: Notify;
  readonly onProgress?: (step: 'comparing' | 'sending', done: number, total: number) => void;
}

export interface MirrorTotals {
  readonly endpoint: string;
  /** PADs that the store did not have. */
  added: number;
  replaced: number;
  dropped: number;
  unchanged: number;
  rejected: number;
  /** The quads of the added and replaced PADs. */
  quads: number;
}

type Change = WriteUnit & Versioned;

/** Brings a triplestore up to date with one table of an archive, which must be open for writing. */
export async function mirror(archive: Archive, options: MirrorOptions): Promise<MirrorTotals> {
  const store = await connect(options, options.onNotice);
  // This first request comes before the sync state is created, so a wrong endpoint leaves nothing in the archive.
  const holdsPads = await store.holdsPads();
  return new Mirror(archive, store, options).sync(holdsPads);
}

class Mirror {
  readonly #table: PadTable;
  readonly #store: Store;
  readonly #syncState: SyncState;
  readonly #options: MirrorOptions;
  readonly #totals: MirrorTotals;

  constructor(archive: Archive, store: Store, options: MirrorOptions) {
    const name = options.unified ? 'unified' : 'pads';
    this.#table = archive[name];
    this.#store = store;
    this.#syncState = new SyncState(archive, [store.name, name], {
      store: options.store ?? 'sparql',
      isAtomic: store.isAtomic,
    });
    this.#options = options;
    this.#totals = { endpoint: store.name, added: 0, replaced: 0, dropped: 0, unchanged: 0, rejected: 0, quads: 0 };
  }

  async sync(holdsPads: boolean): Promise<MirrorTotals> {
    const { verify, onNotice } = this.#options;
    const syncState = this.#syncState;
    const plan = verify
      ? await this.#planFromStore()
      : planFromSyncState(this.#table, syncState.rows(), (id) => syncState.row(id) !== undefined);
    if (plan.unchanged > 0 && !holdsPads) {
      onNotice?.(
        `${this.#store.name} has lost the PADs that it once took. Send them again with: padflow sync --verify`,
      );
    }
    this.#totals.unchanged = plan.unchanged;
    await this.#apply(plan, { mayHoldAdded: holdsPads && !verify });
    await this.#apply(await this.#compare(syncState.atRiskOfLateWrite()), { mayHoldAdded: false });
    syncState.markSynced();
    return this.#totals;
  }

  async #planFromStore(): Promise<SyncPlan> {
    const { ours, others } = await findOrphans(this.#store, this.#table);
    if (others > 0) {
      this.#options.onNotice?.(`left alone: ${plural(others, 'PAD')} from sources of which this archive has nothing`);
    }
    const ids = new Set(ours);
    for (const { id } of this.#table.entries()) ids.add(id);
    for (const { id } of this.#syncState.rows()) ids.add(id);
    return this.#compare([...ids]);
  }

  /** Reads these PADs from the store, and plans what would make them as the archive has them. */
  async #compare(ids: readonly string[]): Promise<SyncPlan> {
    const plan = emptyPlan();
    const readAt = Date.now();
    const seen: Versioned[] = [];
    const read = async (group: string[]): Promise<void> => {
      const changes = group.map((id) => this.#changeOf(id));
      for (const [index, difference] of (await compareWithStore(this.#store, changes)).entries()) {
        const { id, version } = changes[index]!;
        if (isSame(difference)) seen.push({ id, version });
        else (version === REMOVED ? plan.drop : difference.isAbsent ? plan.add : plan.replace).push(id);
      }
    };
    let done = 0;
    for await (const [group] of inGroups(ids, read))
      this.#options.onProgress?.('comparing', (done += group.length), ids.length);
    if (seen.length > 0) this.#syncState.markVerified(seen, readAt);
    plan.unchanged = seen.filter(({ version }) => version !== REMOVED).length;
    return plan;
  }

  /**
   * New PADs go by the bulk route, with no clearing. But a store that holds PADs may have got these from elsewhere,
   * such as an archive that was made anew; so with `mayHoldAdded` it is asked before each batch.
   */
  async #apply({ add, replace, drop }: SyncPlan, { mayHoldAdded }: { mayHoldAdded: boolean }): Promise<void> {
    const total = add.length + replace.length + drop.length;
    const steps = [
      ['replaced', replace],
      ['added', add],
      ['dropped', drop],
    ] as const;
    let done = 0;
    for (const [outcome, ids] of steps) {
      const clears = outcome !== 'added';
      const batchWriter = new BatchWriter<Change>(
        this.#store,
        { ...this.#options, clears },
        {
          mustClear: (changes) => {
            this.#syncState.markSent(changes);
            return clears || (mayHoldAdded && this.#store.holdsPads(changes.map(({ id }) => id)));
          },
          acknowledged: (changes, how) => {
            this.#syncState.markAcknowledged(changes, how);
            this.#totals[outcome] += changes.length;
            for (const { quadCount } of changes) this.#totals.quads += quadCount;
            this.#options.onProgress?.('sending', (done += changes.length), total);
          },
          rejected: (change, cause) => {
            const position = ++this.#totals.rejected;
            this.#options.onReject({ file: change.id, position, step: 'store', cause, content: padText(change) });
          },
        },
      );
      try {
        for (const id of ids) await batchWriter.add(this.#changeOf(id));
      } finally {
        await batchWriter.finish();
      }
    }
  }

  #changeOf(id: string): Change {
    const entry = this.#table.entry(uuidOf(id));
    if (entry?.id !== id) return { ...removalOf(id), version: REMOVED };
    return { id, version: versionOf(entry), nquads: this.#table.load(entry).nquads, quadCount: entry.quadCount };
  }
}
