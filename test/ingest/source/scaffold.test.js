import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { Converter } from '#src/convert/converter';
import { scaffoldSource } from '#src/ingest/source/scaffold/index';
import { padflow } from '../../helpers/cli.js';
import { csv } from '../../helpers/containers.js';
import { fixture, scratch } from '../../helpers/files.js';
import { platformOf } from '../../sources/convert.js';
import { converted, scaffolded } from './scaffolded.js';
import { TITLE_LISTS } from './title-lists.js';

const MARKS = { 'prism:issn': '', 'prism:eIssn': 'e', 'fabio:hasIssnL': 'l' };

function describe(pad) {
  const platform = platformOf(pad);
  const issns = Object.entries(MARKS).flatMap(([property, mark]) => platform.values(property).map((is) => mark + is));
  return [...platform.values('schema:name'), ...issns].join(' ');
}

for (const [kind, [content, journals]] of Object.entries(TITLE_LISTS)) {
  test(`init makes a working source of ${kind}`, async (t) => {
    const { source, said } = await scaffolded(t, content);
    const { pads, rejects, warnings, notices } = await converted(source);
    const distinct = [...new Map(pads.map((pad) => [pad.id, pad])).values()];
    t.deepEqual(distinct.map(describe), journals, said);
    t.deepEqual({ rejects, warnings, notices }, { rejects: [], warnings: [], notices: [] });
  });
}

test('the context gives each key path a property of its own', async (t) => {
  const record = {
    name: 'A',
    Name: 'B',
    'a.b': 'C',
    a: { b: 'D', name: 'E', a: [{ name: 'F' }] },
    field: 'G',
    '': 'H',
  };
  const { source } = await scaffolded(t, JSON.stringify([record]));
  const { context } = new Converter(source, {});
  const texts = (await context.toStatements(source.reader.shape(record))).filter(({ object }) =>
    object.startsWith('"'),
  );
  t.is(texts.length, 8);
  t.is(new Set(texts.map(({ predicate }) => predicate)).size, 8);
});

test('whatever the other keys and columns are called, init makes a source that gives the journal', async (t) => {
  const awkward = [
    '@id',
    '@context',
    '__proto__',
    'constructor',
    'field',
    '_:b',
    'a:b',
    'http://a/',
    '*',
    '0',
    '[',
    '.',
  ];
  const key = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 4 }), fc.string());
  const objectOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);
  const leaf = fc.constantFrom('x', 1, true, null, [], ['x', 'y']);
  const journal = { title: 'Annals', issn: '2999-0017' };
  const content = fc.oneof(
    objectOf(fc.oneof(leaf, objectOf(leaf), fc.array(objectOf(leaf)))).map((rest) =>
      JSON.stringify([{ ...rest, ...journal }]),
    ),
    fc.array(key).map((names) =>
      csv([
        [...Object.keys(journal), ...names],
        [...Object.values(journal), ...names.map(() => 1)],
      ]),
    ),
  );
  const property = fc.asyncProperty(content, async (text) => {
    const { pads, rejects, notices } = await converted((await scaffolded(t, text)).source);
    t.deepEqual([pads.map(describe), rejects, notices], [['Annals 2999-0017'], [], []], text);
  });
  await fc.assert(property, { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
});

test('the key is an id if there is one, else the ISSNs, else as little more as tells the rows apart', async (t) => {
  const keyOf = async (text) => (await scaffolded(t, text)).source.key;
  t.deepEqual(await keyOf('Title,ISSN,Journal ID\nA,2999-0017,7\nB,2999-0025,8\n'), ['Journal ID']);
  t.deepEqual(await keyOf('Title,ISSN,ID\nA,2999-0017,7\nB,2999-0025,7\n'), ['ISSN']);
  t.deepEqual(await keyOf('Title,ISSN\nA,2999-0017\nB,\n'), ['ISSN', 'Title']);
  t.deepEqual(await keyOf('Title,ISSN,Place,Year\nA,2999-0017,x,1\nA,2999-0017,x,2\n'), ['ISSN', 'Title', 'Year']);
});

test('an id that came back from a data frame as 7.0 is still 7', async (t) => {
  const { source } = await scaffolded(t, 'ID,Title,ISSN\n7,A,2999-0017\n');
  const { pads } = await converted(source, [
    source.input,
    { name: 'next', content: 'ID,Title,ISSN\n7.0,A,2999-0017\n' },
  ]);
  t.deepEqual(pads[1].id, pads[0].id);
});

test('a table with no ISSNs is converted, and init says that it will join nothing', async (t) => {
  const { source, said } = await scaffolded(t, 'Title,Price\nA,1\nB,\n');
  t.regex(said, /ISSNs: +none found/);
  t.deepEqual((await converted(source)).pads.map(describe), ['A', 'B']);
});

test('what is not data is named, and nothing is written or overwritten', async (t) => {
  const folder = scratch(t, { empty: '', page: '<html><title>Sign in</title>', none: '[]', list: 'Title\nA\n' });
  const scaffold = (file) => scaffoldSource(path.join(folder, 'mine'), path.join(folder, file));
  const causes = { empty: /is empty/, page: /HTML page/, none: /no records/, missing: /no such file/ };
  for (const [file, message] of Object.entries(causes)) await t.throwsAsync(scaffold(file), { message });
  t.false(fs.existsSync(path.join(folder, 'mine')));
  await scaffold('list');
  await t.throwsAsync(scaffold('list'), { message: /source\.toml is there already/ });
});

test('a list goes through init, flow, unify and show with no file edited, and joins the built-in sources', async (t) => {
  const cwd = scratch(t, { 'lists/our titles.csv': TITLE_LISTS['a German Excel export'][0] });
  const call = async (...args) => {
    const outcome = await padflow([...args, '--json'], { cwd });
    t.is(outcome.status, 0, outcome.stderr);
    return outcome;
  };
  // A folder that is named like a built-in source must not take its PAD ids.
  await call('init', '--source=own/doaj', '--input=lists/our titles.csv');
  t.like((await call('flow', '--source=own/doaj', '--workers=2')).summary, { source: 'my-doaj', pads: 2, added: 2 });
  const { summary } = await call('flow', '--source=doaj', `--input=${fixture('doaj')}`);
  t.like((await call('unify')).summary, { pads: summary.pads + 2, clusters: summary.pads + 1 });
  t.regex((await padflow(['show', '0028-0836'], { cwd })).stdout, /Études, l’eau/);
});
