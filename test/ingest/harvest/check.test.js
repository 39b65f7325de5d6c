import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import test from 'ava';
import { zipSync } from 'fflate';
import { checkSource } from '#src/cli/harvest/check';
import { withSample } from '#src/ingest/harvest/sample';
import { fixture } from '../../helpers/files.js';
import { doajCsv, range, sourceNamed } from '../../helpers/harvest.js';
import { fileService, KEY, sherpaService } from '../../helpers/services.js';

const settingsFor = ({ origin }) => ({ url: origin, key: KEY, rate: 1000 });

async function check(name, service, harvester) {
  const source = sourceNamed(name);
  const settings = { data: 'unused', flags: {}, ofSource: () => settingsFor(service) };
  const terminal = { say() {}, notice() {}, alert() {} };
  return checkSource({ settings, terminal }, source, harvester ?? (await source.harvester()));
}

test('a harvester that knows of no limit is stopped after its first file with records', async (t) => {
  const service = await fileService(t, { '/0': doajCsv(0), '/1': doajCsv(3), '/2': doajCsv(4) });
  const harvester = {
    async harvest(context) {
      for (const page of [0, 1, 2]) await context.download(`${page}.csv`, new URL(`/${page}`, context.url), null);
    },
  };
  t.like(await check('doaj', service, harvester), { read: 3, pads: 3 });
  t.is(service.requests.length, 2);
});

test('of a large file only the start is fetched', async (t) => {
  const csv = doajCsv(10_000);
  const service = await fileService(t, { '/csv': csv });
  const [source, options] = [sourceNamed('doaj'), { url: service.origin, dataDir: 'unused', notice() {} }];
  const size = await withSample(source, await source.harvester(), options, async (file) => fs.statSync(file).size);
  t.true(size < csv.length / 2);
  t.like(await check('doaj', service), { read: 100, pads: 100, rejected: 0 });
});

test('a large zip, which cannot be read from its start, is fetched whole', async (t) => {
  const tables = fs.readdirSync(fixture('issnl')).map((name) => [name, fs.readFileSync(fixture('issnl', name))]);
  const zip = zipSync({ '.padding': randomBytes(3 << 20), ...Object.fromEntries(tables) }, { level: 0 });
  const { pads } = await check('issnl', await fileService(t, { '/public/issnltables.zip': zip }));
  t.true(pads > 0);
});

test('records that no longer give a name or an ISSN fail the check', async (t) => {
  const journals = range(3, (id) => ({ id, system_metadata: {}, renamed_title: 'A journal' }));
  await t.throwsAsync(check('sherpa', await sherpaService(t, journals)), { message: /3 PADs.*may have changed/ });
});
