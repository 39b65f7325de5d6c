// Stand-ins for the services of the sources that annotate, holding the fixtures.
import fs from 'node:fs';
import { zip } from './containers.js';
import { fixture } from './files.js';
import { httpServer } from './http-server.js';

const textOf = (...parts) => fs.readFileSync(fixture(...parts), 'utf8');

/** Serves each body at the paths that end as its key does. */
export const serve = (t, bodies) =>
  httpServer(t, ({ url }, response) => {
    const body = Object.entries(bodies).find(([end]) => url.pathname.endsWith(end))?.[1];
    response.writeHead(body ? 200 : 404).end(body);
  });

export const SERVED = {
  openapc: () => ({ '/data/apc_de.csv': textOf('openapc', 'apc_de.csv') }),
  pmc: () => ({ '/pmc/home/jlist.csv': textOf('pmc', 'jlist.csv') }),
  ecb: () => ({ '/stats/eurofxref/eurofxref.zip': zip({ 'eurofxref.csv': textOf('ecb', 'eurofxref.csv') }) }),
  'doaj-changelog': () => {
    const lines = textOf('doaj-changelog', 'withdrawn.csv').split(/(?<=\n)/);
    return {
      '8HORM/export': [...lines.slice(0, 5), ...lines.slice(6)].join(''),
      'qO5E/export': lines.slice(0, 6).join(''),
    };
  },
  agreements: () => ({
    '/pub': textOf('agreements', 'index.csv'),
    '/marrow2025nowhere.csv': textOf('agreements', 'marrow2025nowhere.csv'),
    '-open-titles.csv': textOf('agreements', 'still2020nowhere-open-titles.csv'),
  }),
};
