// What befalls a mirror, as a user of the command line meets it. Each takes an empty store that speaks as Oxigraph.
import fs from 'node:fs';
import { SparqlClient } from '#src/sparql/client';
import { fixture, sample } from './files.js';
import { sherpaRecord, workplace } from './sherpa.js';
import { all } from './sparql-server.js';
import { storeProxy } from './store-proxy.js';

export const clientOf = (endpoint) =>
  new SparqlClient({ endpoint: `${endpoint}/query`, updateEndpoint: `${endpoint}/update` });

/** An answer with its times as QLever keeps them: seconds in steps of 1/1024, shown to the millisecond, and zones in hours. */
export const coarseTimes = (answer) =>
  answer
    .replace(/(?<=T\d\d:\d\d:)\d\d\.\d+/g, (seconds) => (Math.round(seconds * 1024) / 1024).toFixed(3).padStart(6, '0'))
    .replace(/(?<=T[\d:.]+[+-]\d\d:)\d\d/g, '00');

function setUp(t, endpoint) {
  const { call, flow, file } = workplace(t);
  const store = [`--endpoint=${endpoint}`, '--store=oxigraph'];
  const names = 'SELECT ?name { GRAPH ?g { ?s <https://schema.org/name> ?name FILTER(STRSTARTS(?name, "Annals")) } }';
  return {
    call,
    file,
    store,
    flow: (ids, ...flags) =>
      flow(
        ids.map((id) => sherpaRecord(id)),
        ...store,
        ...flags,
      ),
    sync: (...flags) => call(['sync', '--json', ...store, ...flags]),
    stored: async () =>
      (await all(clientOf(endpoint).selectValues(names))).map(({ name }) => Number(name.split(' ').at(-1))).sort(),
  };
}

export const SCENARIOS = {
  async "an archive drops another's PADs only with sync --force"(t, endpoint) {
    const { flow, sync, stored } = setUp(t, endpoint);
    await flow([1, 2], '--data=a', '--creator=https://a.example.org/');
    const second = await flow([3, 4], '--data=b', '--creator=https://b.example.org/', '--prune', '--force', '--quiet');
    t.like(second, { status: 0, stderr: '' });
    const { summary, stderr } = await sync('--data=a', '--verify');
    t.like(summary, { dropped: 0, others: 2 });
    t.regex(stderr, /left alone: 2 PADs of another creator/);
    t.deepEqual(await stored(), [1, 2, 3, 4]);
    t.like((await sync('--data=a', '--force')).summary, { dropped: 2, others: 0 });
    t.deepEqual(await stored(), [1, 2]);
  },

  async 'after a restore or a rebuild, what is stale in the store is repaired or reported'(t, endpoint) {
    const { call, file, flow, stored } = setUp(t, endpoint);
    await flow([1, 2, 3]);
    fs.cpSync(file('data'), file('backup'), { recursive: true, preserveTimestamps: true });
    await flow([2, 3, 4], '--prune');
    fs.cpSync(file('backup'), file('data'), { recursive: true, preserveTimestamps: true });
    t.regex((await call(['status'])).stdout, /by notes that may be out of date/);
    const restored = await flow([1, 2, 3], '--prune', '--quiet');
    t.regex(restored.stderr, /had lost or changed 1 PAD[^]*keeps 1 PAD that this archive lacks.*sync --force/);
    t.deepEqual(await stored(), [1, 2, 3, 4]);
    t.regex((await call(['status'])).stdout, /mirrors 3 PADs, and keeps 1 that this archive lacks/);
    fs.rmSync(file('data'), { recursive: true });
    t.regex((await flow([1, 2], '--prune', '--quiet')).stderr, /keeps 2 PADs that this archive lacks/);
  },

  async 'an emptied store is refilled, which is said under --quiet too'(t, endpoint) {
    const { flow, stored } = setUp(t, endpoint);
    await flow([1, 2]);
    await clientOf(endpoint).update('DROP ALL');
    const { status, stderr } = await flow([1, 2], '--prune', '--quiet');
    t.is(status, 0);
    t.regex(stderr, /had lost or changed 2 PADs of this archive, now sent again/);
    t.deepEqual(await stored(), [1, 2]);
  },

  async "a store that keeps coarser times takes OpenAlex's records, and verifies"(t, endpoint) {
    const proxy = await storeProxy(t, endpoint);
    let coarsened = 0;
    proxy.intercept = async (request, response) => {
      const { status, headers, body } = await proxy.forward(request);
      const answer = coarseTimes(`${body}`);
      if (answer !== `${body}`) coarsened++;
      return response.writeHead(status, { 'content-type': headers['content-type'] ?? 'text/plain' }).end(answer);
    };
    const { call, file, store, sync } = setUp(t, proxy.endpoint);
    const real = sample('openalex/api-2025-list-page-25.json');
    // The fixtures' times are whole seconds, which no store would coarsen.
    const invented = fs.readFileSync(fixture('openalex/part_0000.jsonl'), 'utf8').replaceAll('.000Z', '.123456Z');
    fs.writeFileSync(file('invented.jsonl'), invented);
    const input = fs.existsSync(real) ? real : file('invented.jsonl');
    const { status, stderr, summary } = await call([
      'flow',
      '--source=openalex',
      `--input=${input}`,
      '--json',
      ...store,
    ]);
    t.is(status, 0, stderr);
    t.like((await sync('--verify')).summary, { replaced: 0, unchanged: summary.added });
    t.true(coarsened > 0);
  },
};
