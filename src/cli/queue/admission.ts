import fs from 'node:fs';
import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { PadflowError } from '../../base/errors.js';
import { packageVersion } from '../../base/package.js';
import { differences, fingerprintOf } from '../../convert/fingerprint.js';
import type { QueuedFlow } from '../../convert/queue/protocol.js';
import type { Source } from '../../ingest/source/source.js';
import { shownEndpoint, type StoreOptions } from '../../storage/stores/options.js';
import { ALL_SOURCES, findSource } from '../find-source.js';

/** A worker's own settings. They include credentials, so they are never sent to Redis. */
export interface WorkerSettings {
  /** Limits the worker to one source: a built-in name, or the folder of its own copy. */
  readonly source?: string;
  readonly store: Partial<Omit<StoreOptions, 'signal'>>;
}

/** Loads this worker's copy of the flow's source. Throws if the release, the source or the mapping differs. */
export async function admitSource(flow: QueuedFlow, settings: WorkerSettings): Promise<Source> {
  if (flow.version !== packageVersion()) {
    throw new PadflowError(`it runs padflow ${packageVersion()}, and the flow ${flow.version}`);
  }
  const location = settings.source && settings.source !== ALL_SOURCES ? settings.source : flow.location;
  const folder = BUILT_IN_SOURCES.find(({ name }) => name === location)?.mapping ?? location;
  if (!fs.existsSync(folder)) throw new PadflowError(`it has no folder ${folder}. Name its copy with --source`);
  const faults = differences(await fingerprintOf(folder), flow.mapping);
  const isOwnChoice = location !== flow.location;
  // A folder may hold code, so one named only by the queue is loaded only if its fingerprint matches.
  const source = faults.length === 0 || isOwnChoice ? await findSource(location) : undefined;
  if (source && source.name !== flow.source) {
    throw new PadflowError(`it is set to the source ${source.name}, and the flow is of ${flow.source}`);
  }
  if (source && faults.length === 0) return source;
  throw new PadflowError(`its mapping in ${folder} is not the flow's: ${faults.join(', ')}`);
}

/** The flow's store, with this worker's credentials. Throws if the worker has an `--endpoint` that differs. */
export function admitStore({ store: wanted }: QueuedFlow, { store: own }: WorkerSettings): StoreOptions {
  if (own.endpoint && shownEndpoint(own.endpoint) !== wanted.endpoint) {
    throw new PadflowError(`it is set to the store ${shownEndpoint(own.endpoint)}, and the flow to ${wanted.endpoint}`);
  }
  if (!own.endpoint && wanted.endpoint.includes('=***')) {
    throw new PadflowError(`the key in ${wanted.endpoint} does not go through the queue. Give it the same --endpoint`);
  }
  return {
    endpoint: own.endpoint || wanted.endpoint,
    store: (own.endpoint && own.store) || wanted.store,
    credentials: own.credentials,
    timeout: own.timeout ?? wanted.timeout,
    retries: own.retries ?? wanted.retries,
  };
}
