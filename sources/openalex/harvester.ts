import { UsageError, type Harvester } from '../../src/ingest/source/kit.js';
import { harvestApi } from './harvester-api.js';
import { harvestSnapshot } from './harvester-snapshot.js';

const GET_A_KEY = 'A free key from https://openalex.org/settings/api goes in PADFLOW_OPENALEX_KEY.';

export const harvester: Harvester = {
  rate: 8,

  harvest(context) {
    const { via = 'snapshot' } = context;
    if (via === 'snapshot') return harvestSnapshot(context);
    if (via === 'api') return harvestApi(context);
    throw new UsageError(`the setting "via" must be snapshot or api, not "${via}"`);
  },

  // OpenAlex answers 429 for speed, budget and plan. Only the first is worth a retry, so it alone gets no advice.
  advise({ status, body }, { via, key }) {
    if (via !== 'api') return undefined;
    if (status === 401) return `OpenAlex ${key ? 'does not accept the key' : 'wants a key for this'}. ${GET_A_KEY}`;
    if (status !== 429) return undefined;
    if (/plan upgrade/i.test(body)) return 'This needs a paid plan. The snapshot (via = "snapshot") is free.';
    if (!/insufficient budget/i.test(body)) return undefined;
    return `Today's budget is spent, and is renewed at midnight UTC. The snapshot needs no budget.${key ? '' : ` ${GET_A_KEY}`}`;
  },
};
