import { addressUnder, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://www.ecb.europa.eu';

/** The rates of the latest working day. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME } = context;
    const path = /\.(?:zip|csv)$/i.test(new URL(url).pathname) ? '' : 'stats/eurofxref/eurofxref.zip';
    await context.download('eurofxref.zip', addressUnder(url, path), null);
  },
};
