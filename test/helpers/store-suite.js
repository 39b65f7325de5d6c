// The one suite that every store passes, real or stood in for.
import fs from 'node:fs';
import path from 'node:path';
import { withArchive } from '#src/storage/archive/archive';
import { padText } from '#src/pad/pad';
import { readPads } from '#src/storage/stores/read';
import { jsonLines, sherpaRecord, workplace } from './sherpa.js';
import { all } from './sparql-server.js';
import { inspectorOf } from './store-inspectors.js';
import { storeProxy } from './store-proxy.js';

const AWKWARD_TITLES = [
  'Журнал озёр, 湖沼学雑誌, مجلة البحيرات, ᏣᎳᎩ, 𝓛imnology 🐟, e\u0301 and é',
  `"Quoted", 'single', """thrice""" and a last one"`,
  'C:\\users\\Ulla\\new \\u0041 \\\\u0041 \\U0001F41F \\" and a last one\\',
  'one\ntwo\r\nthree\tfour\u2028five\u0085six',
  '> } } ; DROP ALL # <a> & 100% ?x $y `z`',
  'Lakes@en',
  '1^^http://www.w3.org/2001/XMLSchema#integer',
  `A long one: ${'水 and water '.repeat(800)}end`,
];

export const FIRST_ID = 7_000_001;
const AWKWARD = AWKWARD_TITLES.map((title, index) => sherpaRecord(FIRST_ID + index, { title }));

/** It has the looks of a PAD, but the random uuid that other tools give one. */
const FOREIGN_PAD = 'https://journalobservatory.org/pad/0e1f5d2c-7a3b-4c4d-8e5f-6a7b8c9d0e1f';
const FOREIGN = [
  ['<urn:example:s> <urn:example:p> "not ours"', '<urn:example:graph>'],
  [`<${FOREIGN_PAD}/assertion> <http://purl.org/dc/terms/creator> <https://doaj.org>`, `<${FOREIGN_PAD}/provenance>`],
];

/** Blazegraph keeps a time in UTC, to the millisecond. */
const inMilliseconds = (text) =>
  text.replace(/"([^"]+?)(Z|[+-]\d\d:\d\d)?"(?=\^\^<[^>]+#dateTime>)/g, (_, time, zone = 'Z') =>
    Date.parse(time + zone),
  );

/** `server` is what `startServer` gives, and `inputs` a folder with a folder for each source. */
export async function storeSuite(t, server, inputs) {
  const inspector = inspectorOf(server);
  const proxy = await storeProxy(t, server.endpoint);
  const { call, file } = workplace(t);
  // Two large ISSN-L tables among the samples would add nothing but time.
  fs.cpSync(inputs, file('in'), { recursive: true, filter: (name) => !path.basename(name).startsWith('scilifelab') });
  const store = [`--endpoint=${proxy.endpoint}`, `--store=${server.store}`];

  async function padflow(...args) {
    const { status, stderr, summary } = await call([...args, '--json'], { env: server.env });
    if (status !== 0) throw new Error(`padflow ${args.join(' ')} ended with ${status}:\n${stderr}`);
    return summary;
  }
  function flow(source, records, ...flags) {
    fs.writeFileSync(file('in/sherpa/awkward.jsonl'), jsonLines(records));
    return padflow(
      'flow',
      `--source=${source}`,
      `--input=${source === 'all' ? 'in' : 'in/sherpa'}`,
      ...store,
      ...flags,
    );
  }
  const textOf = (pad) => (server.store === 'blazegraph' ? inMilliseconds(padText(pad)) : padText(pad));
  const linesOf = (pads) => [...pads].flatMap((pad) => textOf(pad).trimEnd().split('\n')).sort();
  function areSame(found, wanted, message) {
    const [has, wants] = [new Set(found), new Set(wanted)];
    const extra = found.filter((line) => !wants.has(line)).slice(0, 5);
    const missing = wanted.filter((line) => !has.has(line)).slice(0, 5);
    t.deepEqual({ extra, missing }, { extra: [], missing: [] }, message);
  }
  const archived = (table, data = 'data') => withArchive(file(`${data}/archive`), {}, (a) => linesOf(a[table].all()));
  async function hasAsManyQuadsAsArchived(step) {
    const quads = await withArchive(file('data/archive'), {}, (a) => a.pads.total().quads + a.unified.total().quads);
    t.is(await inspector.count(), quads + FOREIGN.length, step);
  }
  const namesOf = (id) => inspector.names(`https://v2.sherpa.ac.uk/id/publication/${id}`);

  const loaded = await flow('all', AWKWARD);
  t.like(loaded, { store: { added: loaded.added, rejected: 0 }, unify: { store: { added: loaded.unify.clusters } } });
  await inspector.insert(FOREIGN);
  await hasAsManyQuadsAsArchived('load');
  areSame(linesOf(await all(readPads({ ...server, unified: true }))), await archived('unified'), 'read back');
  for (const [index, title] of AWKWARD_TITLES.entries()) {
    t.deepEqual(await namesOf(FIRST_ID + index), [inspector.spell?.(title) ?? title]);
  }

  t.true(proxy.takeWrites().length > 0);
  t.like(await flow('sherpa', AWKWARD), { store: { added: 0, replaced: 0, unchanged: loaded.added } });
  t.deepEqual(proxy.takeWrites(), [], 'load again');

  // A replacement takes another route than a first load, so the awkward titles go that way too.
  const changed = AWKWARD.slice(1).map(({ id, title }) => sherpaRecord(id - 1, { title: title[0].title }));
  const pruned = await flow('sherpa', changed, '--prune');
  t.like(pruned.store, { added: 0, replaced: changed.length, dropped: 1 });
  for (const [index, title] of AWKWARD_TITLES.slice(1).entries()) {
    t.deepEqual(await namesOf(FIRST_ID + index), [inspector.spell?.(title) ?? title]);
  }
  t.deepEqual(await namesOf(AWKWARD.at(-1).id), []);
  t.like((await padflow('unify', ...store)).store, { added: 0, replaced: changed.length, dropped: 1 });
  await hasAsManyQuadsAsArchived('change, prune and unify');

  const copy = await padflow('unify', `--from=${server.endpoint}`, `--store=${server.store}`, '--data=copy');
  t.like(copy, { pads: loaded.added - 1, clusters: loaded.unify.clusters - 1 });
  areSame(await archived('pads', 'copy'), await archived('pads'), 'read back by unify --from');

  const [lost, spoilt] = await withArchive(file('data/archive'), {}, ({ pads }) => [...pads.entries()]);
  await inspector.clear(['assertion', 'provenance', 'docinfo'].map((name) => `${lost.id}/${name}`));
  await inspector.insert([['<urn:example:s> <urn:example:p> "stale"', `<${spoilt.id}/assertion>`]]);
  proxy.takeWrites();
  t.like(await padflow('sync', '--verify', ...store), { added: 1, replaced: 1, dropped: 0 });
  t.true(proxy.requests.length < 3 * loaded.added, 'PADs are read back many at a time');
  await hasAsManyQuadsAsArchived('verify');
}
