import test from 'ava';
import { JsonResultsParser } from '#src/sparql/results/json';

test("JSON results, with Virtuoso's long escapes, read the same wherever they are cut", (t) => {
  const row = String.raw`{"a":{"type":"literal","value":"\U0001F600 \\U0001F600 \u00e9\\"}}`;
  const text = `{"head":{"link":[],"vars":["a"]},"results":{"bindings":[${row},{}]}}`;
  for (let at = 1; at < text.length; at++) {
    const parser = new JsonResultsParser();
    const rows = [...parser.push(text.slice(0, at)), ...parser.push(text.slice(at)), ...parser.end()];
    t.deepEqual(
      rows.map(({ a }) => a?.value),
      ['😀 \\U0001F600 é\\', undefined],
    );
    t.deepEqual(parser.variables, ['a']);
  }
});
