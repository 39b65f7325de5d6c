import test from 'ava';
import fc from 'fast-check';
import { RecordError } from '#src/base/errors';
import { BUILT_IN_SOURCES } from '#sources/index';
import { fixture } from '../helpers/files.js';
import { build, platformOf, read, textOf } from './convert.js';

const ODD = [
  null,
  '',
  ' ',
  [],
  {},
  [[]],
  0,
  7,
  2.5,
  -1,
  true,
  false,
  'yes',
  'zh-classical',
  'a "b" <c>\n',
  '\ud800',
  ['x', 'y'],
  { id: 1 },
];

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  const keys = Object.keys(value).filter((key) => !key.endsWith('_phrases'));
  return keys.flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

async function outcome(name, record, engine) {
  try {
    const { pads, warnings } = await build(name, [record], engine);
    // Reading a PAD back shows that it is N-Quads and has its platform.
    pads.forEach(platformOf);
    return { pads: pads.map(textOf), warnings };
  } catch (error) {
    if (error instanceof RecordError) return 'rejected';
    throw error;
  }
}

for (const { name, reader } of BUILT_IN_SOURCES) {
  test(`${name}: a record with odd values is converted or rejected, alike on both engines`, async (t) => {
    const { records } = await read(name, fixture(name));
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...ODD)), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(fc.constantFrom(...records), changes, async (original, edits) => {
      let record = JSON.parse(JSON.stringify(original));
      const places = placesIn(record);
      for (const [index, value] of edits) {
        const [holder, key] = places[index % places.length];
        holder[key] = structuredClone(value);
      }
      try {
        record = reader.shape(record);
      } catch (error) {
        if (error instanceof RecordError) return;
        throw error;
      }
      t.deepEqual(await outcome(name, record, 'auto'), await outcome(name, record, 'general'), JSON.stringify(edits));
    });
    await fc.assert(property, { seed: 2999, numRuns: 25 });
  });
}
