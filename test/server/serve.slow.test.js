import fs from 'node:fs';
import test from 'ava';
import { parse as parseCsv } from 'csv-parse/sync';
import { LiveArchive } from '#src/server/live-archive';
import { QueryRunner } from '#src/server/sparql/runner';
import { startServe } from '../helpers/cli.js';
import { FORMULA, HOSTILE_RECORDS, MARKUP } from '../helpers/serve.js';
import { sherpaRecord, sherpaRecords, workplace } from '../helpers/sherpa.js';

/** A server on these records, and the place in which to change them. */
async function siteOf(t, records) {
  const place = workplace(t);
  await place.flow(records);
  await place.call(['unify']);
  const site = await startServe(place.file('data'));
  t.teardown(site.stop);
  const names = async (query = '') => (await site.json(`/api/journals?${query}`)).items.map(({ name }) => name);
  return { ...place, ...site, names };
}

test('it listens on loopback, says when its port is taken, and ends well on Ctrl-C', async (t) => {
  const site = await siteOf(t, sherpaRecords(1));
  const { hostname, port } = new URL(site.url);
  t.is(hostname, '127.0.0.1');
  const second = await site.call(['serve', `--port=${port}`]);
  t.is(second.status, 1);
  t.regex(second.stderr, /port \d+ is in use/);
  t.is((await site.stop()).status, 0);
});

test('it says what to run where there is no archive, or no journals yet', async (t) => {
  const { call, flow, file } = workplace(t);
  t.regex((await call(['serve', '--port=0'])).stderr, /no archive.*padflow flow/);
  await flow(sherpaRecords(2));
  const site = await startServe(file('data'));
  t.teardown(site.stop);
  const reply = await site.get('/api/journals');
  t.is(reply.status, 503);
  t.regex((await reply.json()).error, /padflow unify/);
  t.is((await site.json('/pads')).total, 2);
  await call(['unify']);
  t.is((await site.json('/api/journals')).total, 2);
});

test('it follows flows and unifications, and an archive that is made anew', async (t) => {
  const site = await siteOf(t, sherpaRecords(3));
  const isStated = async (name) =>
    (await site.json(`/sparql?${new URLSearchParams({ query: `ASK { ?s schema:name "${name}" }` })}`)).boolean;
  t.false(await isStated('Renamed'));
  await site.flow([sherpaRecord(1, { title: 'Renamed' }), sherpaRecord(2)], '--prune');
  t.true(await isStated('Renamed'));
  t.like(await site.json('/api/overview'), { isOutOfDate: true });
  await site.call(['unify']);
  t.deepEqual(await site.names(), ['Annals of Test 2', 'Renamed']);

  fs.rmSync(site.file('data/archive'), { recursive: true });
  await site.flow([sherpaRecord(9)]);
  await site.call(['unify']);
  t.deepEqual(await site.names('q=annals'), ['Annals of Test 9']);
});

test('the id of a journal that lost a merge leads on, and is its own again after the split', async (t) => {
  const site = await siteOf(t, sherpaRecords(2));
  const { items } = await site.json('/api/journals');
  const override = async (...lines) => {
    fs.writeFileSync(site.file('overrides.csv'), ['action,a,b,note', ...lines].join('\n'));
    await site.call(['unify', '--overrides=overrides.csv']);
  };
  await override(`merge,${items[0].issns[0]},${items[1].issns[0]},`);
  const [merged] = (await site.json('/api/journals')).items;
  const lost = items.find(({ uuid }) => uuid !== merged.uuid);
  const { status, headers } = await site.get(`/job/pad/${lost.uuid}/assertion?format=trig`);
  t.deepEqual([status, headers.get('location')], [307, `/job/pad/${merged.uuid}/assertion?format=trig`]);
  t.regex(await (await site.get(`/journal/${lost.uuid}`)).text(), /has been merged into this one/);

  await override();
  t.like(await site.json(`/api/journals/${lost.uuid}`), { id: lost.id, name: lost.name });
});

test('a route that names no embargo has none, and one of unclear length passes no embargo filter', async (t) => {
  const route = (title, id, embargo) => {
    const pathway = { article_version: ['accepted'], location: { location: ['any_repository'] }, embargo };
    return sherpaRecord(id, { title, publisher_policy: [{ permitted_oa: [pathway] }] });
  };
  const embargoes = {
    Absent: undefined,
    Long: { amount: 2, units: 'years' },
    Short: { amount: 2, units: 'weeks' },
    Unclear: { amount: 2 },
    Year: { amount: 1, units: 'years' },
    Zero: { amount: 0 },
  };
  const site = await siteOf(
    t,
    Object.entries(embargoes).map(([title, embargo], at) => route(title, at + 1, embargo)),
  );
  t.deepEqual(await site.names('embargo=none&location=institutional_repository'), ['Absent', 'Zero']);
  t.deepEqual(await site.names('embargo=6m'), ['Absent', 'Short', 'Zero']);
  t.deepEqual(await site.names('embargo=12m'), ['Absent', 'Short', 'Year', 'Zero']);
});

test('markup, javascript: and a leading = stay text in every page and in the CSV', async (t) => {
  const site = await siteOf(t, HOSTILE_RECORDS);
  const { uuid } = (await site.json('/api/journals')).items.find(({ name }) => name === MARKUP);
  const { sources } = await site.json(`/api/journals/${uuid}`);
  const echoed = encodeURIComponent(MARKUP);
  for (const target of [
    '/',
    `/?q=${echoed}&license=${echoed}`,
    `/?version=${echoed}`,
    `/journal/${uuid}`,
    `/journal/${echoed}`,
    '/pads',
    `/job/pad/${uuid}`,
    new URL(sources[0].pad).pathname,
    `/sparql?${new URLSearchParams({ query: `SELECT * { ?s ?p ?o } # </textarea>${MARKUP}` })}`,
  ]) {
    const reply = await site.get(target, { headers: { accept: 'text/html' } });
    const page = await reply.text();
    t.true(page.includes('&lt;script&gt;'), target);
    t.notRegex(page, /<script>|<img src=x|"onmouseover=|href="(?!https?:|[/#])/i, target);
    t.regex(reply.headers.get('content-security-policy'), /^default-src 'none'/);
  }
  const rows = parseCsv(await (await site.get('/journals.csv')).text(), { columns: true });
  t.deepEqual(rows.map(({ name }) => name).sort(), [`'${FORMULA}`, MARKUP]);
});

test('past the size limit, a query is refused with the way to a triplestore', async (t) => {
  const { flow, file } = workplace(t);
  await flow(sherpaRecords(2));
  const live = new LiveArchive({ folder: file('data/archive'), isDemo: false }, () => undefined, t.fail);
  const runner = new QueryRunner(live, { limits: { seconds: 60, megabytes: 512, mostQuads: 10 } });
  const request = {
    tableName: 'pads',
    query: 'ASK {}',
    dataset: {},
    formatFor: () => 'json',
    signal: new AbortController().signal,
  };
  t.like(await t.throwsAsync(runner.run(request), { message: /triplestore/ }), { status: 501 });
  await runner.close();
  await live.close();
});
