import { addressUnder, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://raw.githubusercontent.com/OpenAPC/openapc-de/master';

/** The merged file of all payers. Articles under agreements are in another, which gives no amounts. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME } = context;
    const path = /\.csv$/i.test(new URL(url).pathname) ? '' : 'data/apc_de.csv';
    await context.download('apc_de.csv', addressUnder(url, path), null);
  },
};
