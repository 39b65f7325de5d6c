import test from 'ava';
import { padText } from '#src/pad/pad';
import { readPads } from '#src/storage/stores/read';
import { all } from '../../helpers/sparql-server.js';
import { answer, journals, store } from './support.js';

const PADS = journals(14).sort((a, b) => (a.id < b.id ? -1 : 1));
const data = PADS.map(padText).join('');

for (const announceLimit of [false, true]) {
  // Under a graph's rows, as many as there are PADs, and over a PAD's rows.
  for (const rowLimit of [5, 14, 40]) {
    test(`a limit of ${rowLimit} rows that is ${announceLimit ? 'announced' : 'silent'} loses nothing`, async (t) => {
      const { options } = await store(t, { data, rowLimit, announceLimit });
      t.deepEqual((await all(readPads(options))).map(padText), PADS.map(padText));
    });
  }
}

test('a store that gives less than it counts, however it is asked, is an error', async (t) => {
  const server = await store(t, { data, rowLimit: 5 });
  const empty = '{"head":{"vars":["g"]},"results":{"bindings":[]}}';
  server.intercept = ({ query }, response) => /STR\(\?g\) > "http/.test(query) && answer(response, 200, empty);
  await t.throwsAsync(all(readPads(server.options)), { message: /counts 14 graphs of PADs, but gave 5/ });
});

test('a store that refuses long queries is asked in parts', async (t) => {
  const server = await store(t, { data });
  server.intercept = ({ query }, response) => query.length > 1500 && answer(response, 413);
  t.deepEqual((await all(readPads(server.options))).map(padText), PADS.map(padText));
});
