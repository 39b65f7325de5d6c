// The built-in sources use only what a user's source can use: each is copied out of the package and run as one.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { stringify } from 'smol-toml';
import { BUILT_IN_SOURCES } from '#sources/index';
import { Converter } from '#src/convert/converter';
import { readRawRecords } from '#src/ingest/input/read';
import { loadSourceFolder } from '#src/ingest/source/folder';
import { fixture, ROOT, scratch } from '../../helpers/files.js';
import { textOf } from '../../sources/convert.js';

async function padsOf(source) {
  const converter = new Converter(source, {});
  const records = [];
  for await (const group of readRawRecords(fixture(source.name), source.reader)) records.push(...group);
  return (await converter.convert(records)).pads.map(textOf);
}

for (const source of BUILT_IN_SOURCES) {
  const { name, title, creator, license, key, mapping } = source;
  test(`${name} gives the same PADs as a source folder that imports only padflow/source`, async (t) => {
    const code = path.join(ROOT, 'dist/sources', name);
    const modules = fs
      .readdirSync(code)
      .filter((file) => file.endsWith('.js'))
      .map((file) => [
        file,
        fs.readFileSync(path.join(code, file), 'utf8').replaceAll('../../src/ingest/source/kit.js', 'padflow/source'),
      ]);
    const harvester = source.harvester && 'harvester.js';
    const folder = scratch(t, {
      ...Object.fromEntries(modules),
      'package.json': '{ "type": "module" }',
      'source.toml': stringify({ name, title, creator, license, key, reader: 'reader.js', harvester }),
    });
    fs.cpSync(mapping, folder, { recursive: true });
    fs.mkdirSync(path.join(folder, 'node_modules'));
    fs.symlinkSync(ROOT, path.join(folder, 'node_modules/padflow'));
    for (const library of ['node_modules/n3', 'node_modules/csv-parse'])
      fs.symlinkSync(path.join(ROOT, library), path.join(folder, library));

    const copy = await loadSourceFolder(folder);
    const pads = await padsOf(copy);
    t.true(pads.length > 0);
    t.deepEqual(pads, await padsOf(source));
    if (harvester) t.is(typeof (await copy.harvester()).harvest, 'function');
  });
}
