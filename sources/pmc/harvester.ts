import { addressUnder, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://cdn.ncbi.nlm.nih.gov';

/** The list of the journals that have, or had, an agreement with PubMed Central. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME } = context;
    const path = /\.csv$/i.test(new URL(url).pathname) ? '' : 'pmc/home/jlist.csv';
    await context.download('jlist.csv', addressUnder(url, path), null);
  },
};
