import { addressUnder, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://doaj.org';
const A_FILE = /(\/csv|\/public-data-dump\/journal|\.csv|\.gz|\.tgz)$/;

/** With a key, the JSON dump; without one, the CSV. Both redirect to a file store. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME, key } = context;
    const [name, path] = key ? ['journals.tar.gz', 'public-data-dump/journal'] : ['journals.csv', 'csv'];
    // An interrupted run may have left the other format, which would hold each journal a second time.
    for (const file of context.files) if (file.name !== name) await context.drop(file);
    await context.download(
      name,
      addressUnder(url, A_FILE.test(new URL(url).pathname) ? '' : path, { api_key: key }),
      null,
    );
  },

  advise({ status }, { key }) {
    if (!key || ![200, 401, 403, 404].includes(status)) return undefined;
    return (
      'DOAJ gives its JSON dump only to accounts that have been granted access: see https://doaj.org/docs/public-data-dump/. ' +
      'Check PADFLOW_DOAJ_KEY, or unset it to get the CSV, which needs no key.'
    );
  },
};
