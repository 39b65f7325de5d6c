import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { from } from 'rxjs';
import { contextualize } from '#operators/contextualize';
import { toQuads } from '#operators/to-quads';
import { paced } from '#src/flow/paced';
import { run } from '#src/flow/run';
import * as graph from '#src/pad/graph/index';
import { toFile } from '#src/storage/sinks/to-file';
import { scratch } from '../../helpers/files.js';
import { build } from '../../helpers/pads.js';

const padOf = (id, name) => build(`sub:platform schema:name "${name}" .`, { id }).pad;
const read = (file) => graph.parse(fs.readFileSync(file, 'utf8'));

test("the file's name tells the format, and the first PAD with a key is kept", async (t) => {
  const pads = [padOf(1, 'first'), padOf(2, 'Ñ'), padOf(1, 'second')];
  const expected = graph.union(...pads.slice(0, 2).map(graph.padDataset));
  for (const ending of ['nq', 'trig', 'jsonld', 'ttl', 'nt', 'n3']) {
    const file = path.join(scratch(t), `new/pads.${ending}`);
    t.like(await run(from(pads), toFile(file)), { pads: 2, skipped: 1 });
    const hasGraphs = ['nq', 'trig', 'jsonld'].includes(ending);
    t.true(graph.isomorphic(await read(file), hasGraphs ? expected : graph.unionGraph(expected)), ending);
  }
});

test("records' quads are written too, and their blank nodes stay apart", async (t) => {
  const file = path.join(scratch(t), 'records');
  const records = from([1, 2].map((position) => ({ data: { name: 'same' }, file: 'list', position })));
  await run(
    records.pipe(contextualize({ '@vocab': 'https://schema.org/' }), toQuads()),
    toFile(file, { format: 'turtle' }),
  );
  t.is((await read(file)).size, 2);
});

test('an empty flow leaves an empty document', async (t) => {
  const file = path.join(scratch(t), 'none.jsonld');
  await run(from([]), toFile(file));
  t.deepEqual(JSON.parse(fs.readFileSync(file, 'utf8'))['@graph'], []);
});

test('a file that cannot be written ends an endless flow', async (t) => {
  const endless = paced(function* () {
    for (let id = 0; ; id++) yield [padOf(id, 'J')];
  });
  await t.throwsAsync(run(endless, toFile(scratch(t))), { code: 'EISDIR' });
});

test('a flow that fails leaves the file as it was, and no draft', async (t) => {
  for (const name of ['pads.nq', 'pads.trig']) {
    const folder = scratch(t);
    const failing = paced(function* () {
      for (let id = 0; id < 3; id++) yield [padOf(id, 'J'.repeat(200_000))];
      throw new Error('the input broke off');
    });
    await t.throwsAsync(run(failing, toFile(path.join(folder, name))), { message: 'the input broke off' });
    t.deepEqual(fs.readdirSync(folder), []);
    fs.writeFileSync(path.join(folder, name), 'good');
    await t.throwsAsync(run(failing, toFile(path.join(folder, name))), { message: 'the input broke off' });
    t.deepEqual(fs.readdirSync(folder), [name]);
    t.is(fs.readFileSync(path.join(folder, name), 'utf8'), 'good');
  }
});
