import { UsageError } from '../../base/errors.js';
import { didYouMean } from '../../base/text.js';
import { STORE_KINDS } from './kinds.js';
import type { Notify } from './connection.js';
import type { StoreOptions } from './options.js';
import type { Store } from './store.js';

/** Checks the options, and loads the client for that kind of store. Nothing is sent yet. */
export async function connect(options: StoreOptions, notify?: Notify): Promise<Store> {
  const { store = 'sparql', batchBytes, concurrency } = options;
  if (!STORE_KINDS.includes(store)) {
    throw new UsageError(
      `a store is one of ${STORE_KINDS.join(', ')}, not "${store}".${didYouMean(store, STORE_KINDS)}`,
    );
  }
  for (const [name, value] of Object.entries({ batchBytes, concurrency })) {
    if (value !== undefined && !(value >= 1)) throw new UsageError(`${name} must be 1 or more, not ${value}`);
  }
  if (store === 'neo4j') return new (await import('./neo4j/store.js')).Neo4jStore(options, notify);
  return new (await import('./sparql/store.js')).SparqlStore(options, store, notify);
}
