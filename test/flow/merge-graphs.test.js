import test from 'ava';
import { concat, EMPTY, throwError } from 'rxjs';
import { batch, construct, contextualize, fromJson, intoArray, mergeGraphs, run, toQuads, UsageError } from 'padflow';

const prefixes = { '': 'urn:x:' };
const graphsOf = (records) => fromJson(records).pipe(contextualize({ '@vocab': 'urn:x:', id: '@id' }), toQuads());

async function itemsOf(flow, items = []) {
  await run(flow, intoArray(items));
  return items;
}

for (const engine of ['compiled', 'general']) {
  test(`${engine}: a query joins across the records, whose blank nodes stay apart`, async (t) => {
    const records = [
      { id: 'urn:pond', by: 1 },
      { code: 1, name: 'Still' },
      { code: 2, name: 'Swift' },
    ];
    const options = { prefixes, engine };
    const copy =
      'CONSTRUCT { ?j :by ?by . [] :code ?code ; :name ?name } { { ?j :by ?by } UNION { ?p :code ?code ; :name ?name } }';
    const join = construct(
      'CONSTRUCT { ?j :publisher ?name } { ?j :by ?code . ?p :code ?code ; :name ?name }',
      options,
    );
    for (const graphs of [graphsOf(records), graphsOf(records).pipe(construct(copy, options))]) {
      const [merged, ...others] = await itemsOf(graphs.pipe(mergeGraphs(), join));
      t.deepEqual(
        merged.quads.map(({ subject, object }) => [subject.value, object.value]),
        [['urn:pond', 'Still']],
      );
      t.deepEqual([merged.data, others], [{ records: 3 }, []]);
    }
  });
}

test('the limit counts distinct quads, afresh in each run, and the error names the record that passed it', async (t) => {
  const records = [1, 1, 2, 3].map((n) => ({ id: 'urn:a', n }));
  const fitting = graphsOf(records).pipe(mergeGraphs({ maxQuads: 3 }));
  for (let round = 0; round < 2; round++) t.is((await itemsOf(fitting))[0].quads.length, 3);

  const items = [];
  await t.throwsAsync(itemsOf(graphsOf(records).pipe(mergeGraphs({ maxQuads: 2 })), items), {
    message: /record 4.*more than 2 quads/,
  });
  t.deepEqual(items, []);
});

test('an empty or failed source gives no graph', async (t) => {
  t.deepEqual(await itemsOf(EMPTY.pipe(mergeGraphs())), []);
  const items = [];
  const failing = concat(
    graphsOf([{ a: 1 }]),
    throwError(() => new Error('cut')),
  );
  await t.throwsAsync(itemsOf(failing.pipe(mergeGraphs()), items), { message: 'cut' });
  t.deepEqual(items, []);
});

test('a wrong limit or a wrong place in the flow is refused', async (t) => {
  for (const maxQuads of [0, NaN]) t.throws(() => mergeGraphs({ maxQuads }), { instanceOf: UsageError });
  for (const flow of [fromJson([{ a: 1 }]), graphsOf([{ a: 1 }]).pipe(batch())]) {
    await t.throwsAsync(itemsOf(flow.pipe(mergeGraphs())), { instanceOf: UsageError });
  }
});
