import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import test from 'ava';
import { zipSync } from 'fflate';
import { fixture } from '../../helpers/files.js';
import { doajCsv, harvesting } from '../../helpers/harvest.js';
import { sendCut } from '../../helpers/http-server.js';
import { CHALLENGE, doajService, etagOf, fileService, KEY } from '../../helpers/services.js';

const CSV = Buffer.from(doajCsv(40));
const HALF = CSV.length >> 1;
const WHOLE = { etag: etagOf(CSV), 'content-length': CSV.length };

async function doaj(t, options) {
  const site = await doajService(t, { csv: CSV });
  return { site, store: site.store, job: harvesting(t, 'doaj', site, options) };
}

const saved = (job) => fs.readFileSync(job.input().paths[0]);

/** Cuts the first reply in half, and then refuses, so that the harvest ends with half a file. */
async function breakOff(t, { store, job }, headers = WHOLE) {
  let replies = 0;
  store.intercept = (_, response) =>
    replies++ ? response.writeHead(404).end() : sendCut(response, CSV.subarray(0, HALF), headers);
  await t.throwsAsync(job.run());
  store.intercept = undefined;
}

test('a second harvest with nothing new fetches no body, unless it is --full', async (t) => {
  const { site, store, job } = await doaj(t, { contact: 'ann@example.org' });
  t.like(await job.run(), { records: 40, changed: true, complete: true });
  t.regex(site.requests[0].headers['user-agent'], /ann@example\.org/);
  const [before, { paths }] = [store.bytesSent, job.input()];
  t.like(await job.run(), { records: 40, changed: false, newBytes: 0 });
  t.true(store.bytesSent - before < 300);
  t.deepEqual(job.input().paths, paths);
  t.like(await job.run({ full: true }), { newBytes: CSV.length });
  t.deepEqual(saved(job), CSV);
});

test('a body that is cut or stalls goes on with a range', async (t) => {
  for (const fail of [sendCut, (response, bytes, headers) => response.writeHead(200, headers).write(bytes) || true]) {
    const { store, job } = await doaj(t);
    store.intercept = (_, response) => store.requests.length === 1 && fail(response, CSV.subarray(0, HALF), WHOLE);
    await job.run({ timeout: 1 });
    t.like(store.requests.at(-1).headers, { range: `bytes=${HALF - 1}-`, 'if-range': WHOLE.etag });
    t.deepEqual(saved(job), CSV);
  }
});

test('a line that breaks again and again is no failure while the file grows', async (t) => {
  const { store, job } = await doaj(t);
  store.intercept = ({ headers }, response) => {
    const start = Number(/\d+/.exec(headers.range)?.[0] ?? 0);
    const range = { etag: WHOLE.etag, 'content-range': `bytes ${start}-${CSV.length - 1}/${CSV.length}` };
    return (
      start + 2000 < CSV.length &&
      sendCut(response, CSV.subarray(start, start + 2000), start ? range : WHOLE, start ? 206 : 200)
    );
  };
  await job.run();
  t.true(store.requests.length > 10);
  t.deepEqual(saved(job), CSV);
});

test('half a file is no harvest, and the next run finishes it', async (t) => {
  const { store, job } = await doaj(t);
  await breakOff(t, { store, job });
  t.is(job.input(), undefined);
  const before = store.bytesSent;
  t.like(await job.run(), { resumed: true });
  t.true(store.bytesSent - before < CSV.length * 0.6);
  t.deepEqual(saved(job), CSV);
});

test('half of an older version is never joined to a newer one', async (t) => {
  const newer = doajCsv(40, 'Revista');
  const ignoreCondition = ({ headers }) => void delete headers['if-range'];
  const ignoreRange = ({ headers }) => void delete headers.range;
  for (const intercept of [undefined, ignoreCondition, ignoreRange]) {
    const { store, job } = await doaj(t);
    await breakOff(t, { store, job });
    Object.assign(store, { intercept }).files['/journals.csv'] = newer;
    await job.run();
    t.is(String(saved(job)), newer);
  }
});

test('a 200 that is not the whole data fails, and leaves the last harvest as it was', async (t) => {
  const { store, job } = await doaj(t);
  await job.run();
  const bodies = [
    [CHALLENGE, /an HTML page in place of the data \("Just a moment\.\.\."\)/],
    [CSV.subarray(0, -200), /cut (off|short)/],
    ['', /empty/],
    ['{"error":"down"}', /cannot be used/],
    [doajCsv(0), /no records/],
    [doajCsv(19), /19 records, under half of the last harvest's 40.*--force/],
  ];
  for (const [body, message] of bodies) {
    store.files['/journals.csv'] = body;
    await t.throwsAsync(job.run(), { message });
    t.like(job.input(), { records: 40, complete: true, unfinished: false });
    t.deepEqual(saved(job), CSV);
  }
  t.like(await job.run({ force: true }), { records: 19 });
});

test('Retry-After is waited for, unless it is hours away', async (t) => {
  const { site, job } = await doaj(t);
  site.intercept = (_, response) => site.requests.length === 1 && response.writeHead(429, { 'retry-after': 1 }).end();
  await job.run();
  t.true(site.requests[1].at - site.requests[0].at >= 990);

  site.intercept = (_, response) => response.writeHead(503, { 'retry-after': 7200 }).end();
  await t.throwsAsync(job.run(), { message: /Come back after \d{4}-\d\d-\d\d \d\d:\d\d UTC, in 2\.0 h/ });
  t.is(site.requests.length, 3);
});

test('a key that DOAJ does not know is named as the cause, and not shown', async (t) => {
  const { job } = await doaj(t);
  const error = await t.throwsAsync(job.run({ key: 'an0ther-k3y' }), { message: /PADFLOW_DOAJ_KEY, or unset it/ });
  t.false(inspect(error).includes('an0ther-k3y'));
});

test('a key that opens the hourly CSV but not the dump gets the CSV', async (t) => {
  const { site, job } = await doaj(t);
  await job.run({ key: KEY });
  t.deepEqual(saved(job), CSV);
  t.like(site.requests.at(-1), { query: { api_key: KEY } });
  t.regex(job.notices[0], /does not open the JSON dump/);
  t.like(await job.run({ key: KEY }), { changed: false });
});

test('--limit leaves a single file whole, and says so', async (t) => {
  const { job } = await doaj(t);
  t.like(await job.run({ limit: 3 }), { records: 40, complete: true });
  t.regex(job.notices[0], /--limit has no effect/);
});

test('where the register wants a login, the error says where to put the zip, and there it is found', async (t) => {
  const tables = fs.readdirSync(fixture('issnl')).map((name) => [name, fs.readFileSync(fixture('issnl', name))]);
  const zip = zipSync(Object.fromEntries(tables));
  const portal = await fileService(t, { '/public/issnltables.zip': zip.subarray(0, -30) });
  const job = harvesting(t, 'issnl', portal);
  await t.throwsAsync(job.run(), { message: /cannot be used/ });
  for (const status of [200, 401, 403]) {
    portal.intercept = (_, response) => response.writeHead(status).end(CHALLENGE);
    const { message } = await t.throwsAsync(job.run());
    t.true(message.includes('login') && message.includes(`put it in ${job.home}`));
  }
  t.is(job.input(), undefined);
  fs.writeFileSync(path.join(job.home, 'issnltables.zip'), zip);
  t.like(job.input(), { complete: true, bytes: zip.length });
  t.true((await job.records()).length > 10);
});
