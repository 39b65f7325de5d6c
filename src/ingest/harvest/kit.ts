export { PadflowError, UsageError } from '../../base/errors.js';
export { HttpError } from '../../base/http/errors.js';
export { SparqlCutShortError } from '../../sparql/errors.js';
export { addressUnder } from './address.js';
export { inBatches } from './batches.js';
export type { HarvestContext, Harvester, HarvestFile, Service } from './harvester.js';
export { withIds } from './ids.js';
