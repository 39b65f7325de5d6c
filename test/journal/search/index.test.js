import test from 'ava';
import fc from 'fast-check';
import { hasEntries, readEntries, searchEntries } from '#src/journal/search/entries';
import { SearchIndex } from '#src/journal/search/search-index';
import { readingsOf } from '#src/journal/search/words';
import { issns, named, publishes, record, withLibrary } from '../../helpers/journals.js';

const uuidAt = (place) => String(place).padStart(4, '0');
const indexOf = (journals) =>
  new SearchIndex(
    journals.map(({ names, traits = [], routes = [] }, place) => [
      uuidAt(place),
      [JSON.stringify([traits, routes, [['test']]]), ...names.flatMap(readingsOf)].join('\n'),
    ]),
  );

test('the very name comes first, then those that start with it, then whole words, then unfinished ones', (t) => {
  const names = ['Annals of Cellular Life', 'Plant Cell', 'Cell Reports', 'The Cell', 'Excellence'];
  const { uuids } = indexOf(names.map((name) => ({ names: [name] }))).search({ text: 'cell' });
  t.deepEqual(
    uuids.map((uuid) => names[Number(uuid)]),
    ['The Cell', 'Cell Reports', 'Plant Cell', 'Annals of Cellular Life'],
  );
});

test('a word after an apostrophe is found with or without what stands before it', (t) => {
  const index = indexOf([{ names: ['Revue d’économie'] }]);
  for (const text of ['economie', "d'econ", 'deconomie'])
    t.like(index.search({ text }), { total: 1, isApproximate: false });
});

test('searches and counts equal those of a plain scan', (t) => {
  const OF_JOURNAL = { open_access: ['true', 'false'], license: ['CC BY', 'CC0'] };
  const OF_ROUTE = { version: ['accepted', 'published'], embargo: ['none', '6m'] };
  const traitsOf = (facets) => Object.entries(facets).flatMap(([name, values]) => values.map((v) => `${name}=${v}`));
  const words = fc.array(fc.stringMatching(/^[ab]{1,3}$/), { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
  const journal = fc.record({
    names: fc.array(words, { minLength: 1, maxLength: 2 }),
    traits: fc.subarray(traitsOf(OF_JOURNAL)),
    routes: fc.array(fc.subarray(traitsOf(OF_ROUTE)), { maxLength: 3 }),
  });
  const facets = Object.entries({ ...OF_JOURNAL, ...OF_ROUTE });
  const choices = fc.record(Object.fromEntries(facets.map(([name, values]) => [name, fc.subarray(values)])));

  function scan(journals, text = '', filters, near = []) {
    const meets = (traits, kind) =>
      Object.keys(kind).every(
        (name) => !filters[name][0] || filters[name].some((v) => traits.includes(`${name}=${v}`)),
      );
    const holds = (name) => text.split(' ').every((word) => ` ${name}`.includes(` ${word}`));
    return journals.flatMap(({ names, traits, routes }, place) =>
      (names.some(holds) || near.includes(uuidAt(place))) &&
      meets(traits, OF_JOURNAL) &&
      [[], ...routes].some((route) => meets(route, OF_ROUTE))
        ? uuidAt(place)
        : [],
    );
  }

  const sought = fc.option(words, { nil: undefined });
  const property = fc.property(fc.array(journal, { size: 'medium' }), sought, choices, (journals, text, filters) => {
    const { total, uuids, counts } = indexOf(journals).search({ text, filters });
    // Besides the names that hold the words, there are those that the text nearly spells.
    const isSpelt = journals.some(({ names }) => names.includes(text));
    const near = text && !isSpelt ? indexOf(journals).search({ text }).uuids : [];
    const wanted = scan(journals, text, filters, near);
    t.deepEqual([total, uuids.toSorted()], [wanted.length, wanted]);
    for (const [name, values] of facets) {
      for (const value of values) {
        const count = counts[name].find((each) => each.value === value)?.count ?? 0;
        t.is(count, scan(journals, text, { ...filters, [name]: [value] }, near).length);
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test(
  'the entries that unify keeps equal those that are made from the PADs',
  withLibrary(async (t, { archive, put, remove, unify }) => {
    const gone = record('doaj', 2, [named('Gone'), issns(2)]);
    put(record('doaj', 1, [named('Acta'), issns(1)]), gone);
    await unify({ index: searchEntries(archive) });
    put(record('sherpa', 1, [named('Acta Nova'), issns(1), publishes('scpo:isOpenAccess true')]));
    remove(gone);
    await unify({ index: searchEntries(archive) });
    const kept = [...readEntries(archive)];
    t.true(hasEntries(archive));
    t.regex(kept.join(), /open_access=true.*\nacta\nacta nova$/);

    await unify();
    t.false(hasEntries(archive));
    t.deepEqual([...readEntries(archive)], kept);
  }),
);
