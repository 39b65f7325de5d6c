import { connect } from './connect.js';
import { Delivery } from './batch-writer.js';
import { StoreError } from './errors.js';
import type { StoreOptions } from './options.js';
import { removalOf } from './write-unit.js';

/** Removes the graphs of these PADs from a triplestore. */
export async function removePads(options: StoreOptions, ids: Iterable<string>): Promise<void> {
  const delivery = new Delivery(
    await connect(options),
    { ...options, clears: true },
    {
      mustClear: () => true,
      rejected({ id }, reason) {
        throw new StoreError(`cannot remove ${id}: ${reason}`);
      },
    },
  );
  for (const id of ids) await delivery.add(removalOf(id));
  await delivery.finish();
}
