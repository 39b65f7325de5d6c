import { addressUnder, type Harvester } from '../../src/ingest/source/kit.js';

const HOME = 'https://docs.google.com';

const SHEETS = [
  { name: 'withdrawn-2014-2024.csv', id: '183mRBRqs2jOyP0qZWXN8dUd02D4vL0Mov_kgYF8HORM', gid: '1650882189' },
  { name: 'withdrawn-since-2024.csv', id: '1Kv3MbgFSgtSDnEGkA2JacrSjunRu0umHeZCtcMeqO5E', gid: '2104690845' },
];

/** The closed log and the current one. With only one of them a withdrawn journal would pass for one that never was. */
export const harvester: Harvester = {
  isOneFile: true,

  async harvest(context) {
    const { url = HOME } = context;
    if (/\.csv$/i.test(new URL(url).pathname))
      return void (await context.download('withdrawn.csv', new URL(url), null));
    for (const { name, id, gid } of SHEETS) {
      await context.download(name, addressUnder(url, `spreadsheets/d/${id}/export`, { format: 'csv', gid }), null);
    }
  },
};
