import { UsageError, type Harvester } from '../../src/ingest/source/kit.js';
import { fetchListing } from './harvester-api.js';
import { ALL, fetchAllPages, type Context, type Note, type State } from './harvester-pages.js';
import { update } from './harvester-update.js';

const GET_A_KEY =
  'Keys are free for non-commercial use: ask help@jisc.ac.uk, as https://openpolicyfinder.jisc.ac.uk/help/developers describes.';

export const harvester: Harvester<Note, State> = {
  rate: 5,

  async harvest(context) {
    if (!context.key) throw new UsageError(`Open Policy Finder needs a key in PADFLOW_SHERPA_KEY. ${GET_A_KEY}`);
    if (!context.state && context.limit === undefined) await context.remember(await stateAtStart(context));

    const { previous } = context;
    if (previous?.state && !context.files.some(({ note }) => note.from === ALL)) {
      if (await update(context, previous.files, previous.state)) return;
      context.notice('the service cannot say exactly what changed or was dropped, so all journals are fetched');
      for (const file of context.files) await context.drop(file);
    }
    await fetchAllPages(context);
  },

  advise({ status }) {
    if (status !== 401 && status !== 403) return undefined;
    return `Jisc does not accept the key in PADFLOW_SHERPA_KEY, or its quota is spent. ${GET_A_KEY}`;
  },
};

async function stateAtStart(context: Context): Promise<State> {
  const began = Date.now();
  const { dates, isWhole } = await fetchListing(context, 'publisher_policy');
  // Dates that cannot be had today are kept, so that a later harvest still sees what changed.
  return { began, policies: { ...(isWhole ? {} : context.previous?.state?.policies), ...Object.fromEntries(dates) } };
}
