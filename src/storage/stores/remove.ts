import { connect } from './connect.js';
import { BatchWriter } from './batch-writer.js';
import { StoreError } from './errors.js';
import type { StoreOptions } from './options.js';
import { removalOf } from './write-unit.js';

/** Removes the graphs of these PADs from a triplestore. */
export async function removePads(options: StoreOptions, ids: Iterable<string>): Promise<void> {
  const batchWriter = new BatchWriter(
    await connect(options),
    { ...options, clears: true },
    {
      mustClear: () => true,
      rejected({ id }, reason) {
        throw new StoreError(`cannot remove ${id}: ${reason}`);
      },
    },
  );
  for (const id of ids) await batchWriter.add(removalOf(id));
  await batchWriter.finish();
}
