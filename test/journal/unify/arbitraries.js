import fc from 'fast-check';
import { charges, ignore, issnL, issns, merge, named, publishes, record } from '../../helpers/journals.js';

// Few sources, keys and ISSNs, so that records often meet, change and come back.
const source = fc.constantFrom('doaj', 'openalex', 'own', 'issnl');
const number = fc.integer({ min: 1, max: 12 });

export const anyPad = fc
  .record({
    source,
    key: fc.integer({ min: 1, max: 4 }),
    numbers: fc.uniqueArray(number, { maxLength: 2 }),
    linking: fc.option(number, { freq: 2 }),
    name: fc.constantFrom('Alpha', 'Bêta', '"Gamma" \\ \n one'),
    policy: fc.constantFrom(
      [],
      publishes('scpo:isOpenAccess false'),
      publishes('scpo:isOpenAccess true', charges(10, 'EUR')),
    ),
  })
  .map(({ source, key, numbers, linking, name, policy }) =>
    record(
      source,
      key,
      [named(name), numbers.length > 0 ? issns(...numbers) : [], linking ? issnL(linking) : [], policy].flat(),
    ),
  );

export const anyPads = fc.uniqueArray(anyPad, { selector: ({ id }) => id, maxLength: 12 });

export const anyOverrides = fc.array(
  fc.oneof(
    fc.tuple(number, number).map(([a, b]) => merge(a, b)),
    fc.tuple(number, fc.option(source, { nil: undefined, freq: 2 })).map(([a, where]) => ignore(a, where)),
  ),
  { maxLength: 3 },
);
