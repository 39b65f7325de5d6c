import { addressUnder, HttpError, type HarvestContext, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://doaj.org';
const A_FILE = /(\/csv|\/public-data-dump\/journal|\.csv|\.gz|\.tgz)$/;
const DUMP = { name: 'journals.tar.gz', path: 'public-data-dump/journal' };
const CSV = { name: 'journals.csv', path: 'csv' };

/** The JSON dump if the key opens it, and else the CSV, which a key makes fresher. Both redirect to a file store. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME, key } = context;
    const { pathname } = new URL(url);
    if (A_FILE.test(pathname)) return fetchFile(context, { ...(pathname.endsWith('csv') ? CSV : DUMP), path: '' });
    if (!key) return fetchFile(context, CSV);
    try {
      await fetchFile(context, DUMP);
    } catch (error) {
      if (!(error instanceof HttpError && [403, 404].includes(error.status))) throw error;
      // The CSV has fewer fields than the dump.
      const isDataLoss = context.previous?.files.some(({ name }) => name === DUMP.name);
      context.notice('the key does not open the JSON dump, so the CSV is fetched', { isDataLoss });
      await fetchFile(context, CSV);
    }
  },

  advise({ status }, { key }) {
    if (!key || ![200, 401, 403, 404].includes(status)) return undefined;
    return (
      'DOAJ gives its JSON dump only to accounts that have been granted access: see https://doaj.org/docs/public-data-dump/. ' +
      'Check PADFLOW_DOAJ_KEY, or unset it to get the CSV, which needs no key.'
    );
  },
};

async function fetchFile(context: HarvestContext, { name, path }: typeof CSV): Promise<void> {
  await context.download(name, addressUnder(context.url ?? HOME, path, { api_key: context.key }), null);
  // An interrupted run may have left the other format, which would hold each journal a second time.
  for (const file of context.files) if (file.name !== name) await context.drop(file);
}
