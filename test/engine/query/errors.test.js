import test from 'ava';
import { MappingError } from '#src/base/errors';
import { prepare } from './support.js';

const ALL = 'CONSTRUCT { ?s ?p ?o }';

// In each, ▸ stands before the place to which the error must point.
const FAULTS = [
  [`${ALL}\nWHERE {\n  ?s ?p ▸}`, 'unexpected "}"'],
  [`${ALL} WHERE { ?s ?p ?o ▸`, 'unexpected end of the query'],
  [`${ALL}\r\nWHERE {\r\n  ?s ?p "😀", ▸"open }`, 'unexpected "\\""'],
  [`${ALL}\nWHERE { ?s ?p ?o FILTER STRLEN(?o▸, 1) }`, `unexpected ","; expected ')'`],
  [`${ALL}\nWHERE { ?s ▸ex:p ?o }`, 'the prefix ex: is not declared'],
  [`${ALL}\nWHERE { ?s ▸<p> ?o }`, 'the relative IRI <p> needs a BASE'],
  [`${ALL}\nWHERE { ?s <http://e/%zz>▸ ?o }`, 'IRI parsing failed'],
  [`${ALL} WHERE {\n  ?s ?p ?o\n  BIND (1 AS ▸?o) }`, 'BIND cannot set ?o'],
  [`${ALL} WHERE {\n  { ?s ?p ?o } UNION { }\n  BIND (1 AS ▸?o) }`, 'BIND cannot set ?o'],
  [`${ALL} WHERE {\n  VALUES (?s ?p) { (1▸) } }`, 'one value for each variable'],
  [
    `${ALL} WHERE { ?s ?p ?o\n  FILTER REGEX(?o, "ok") FILTER ▸regex(?o, "\\\\d(") }`,
    '"\\\\d(" is not a valid regular expression',
  ],
  [`${ALL} WHERE { ?s ?p ?x\n  BIND (▸REPLACE(?x, 'a(?=b)', "") AS ?o) }`, 'there is no look-around'],
  [`${ALL} WHERE { ?s ?p ?o\n  FILTER ▸REGEX(?o, "a", "g") }`, '"a" with flags "g" is not a valid'],
  [`${ALL} WHERE { ?s ?p ?o\n  FILTER ▸REGEX(?o) }`, 'REGEX takes 2 or 3 arguments, not 1'],
  [`${ALL} WHERE { ?s ?p ?x\n  BIND (REPLACE(▸REPLACE(?x, "a"), "b", "") AS ?o) }`, 'takes 3 or 4 arguments, not 2'],
  [`${ALL} WHERE { ?s ?p ?x\n  BIND (▸SUBSTR(?x, 1, 2, 3) AS ?o) }`, 'SUBSTR takes 2 or 3 arguments, not 4'],
  [`${ALL} WHERE {\n  ▸SERVICE <http://127.0.0.1:1/> { ?s ?p ?o } }`, 'SERVICE is not allowed'],
  ['INSERT DATA { :a :p 1 } ;\n▸LOAD <http://127.0.0.1:1/>', 'LOAD is not allowed'],
  ['INSERT DATA { :a :p ▸?o }', 'cannot hold a variable'],
  ['DELETE { ?s :p ▸[] } WHERE { ?s ?p ?o }', 'DELETE cannot hold a blank node'],
  ['INSERT { :a :p ?o } WHERE { BIND (IRI("x") AS ?o) } ;\n▸BASE <http://f/> INSERT DATA { }', 'BASE cannot follow'],
  ['# Names\n▸SELECT * { ?s ?p ?o }', 'expected CONSTRUCT, INSERT or DELETE, but found SELECT'],
  [`${ALL} WHERE { ?s ?p "\\u00e9\\U0001F600" ▸?x }`, 'unexpected "?x"'],
  [`${ALL} WHERE { _:a ?p ?o { _:a ?p ?s } ▸}`, 'two groups cannot share a blank node label'],
  ['# Nothing yet▸', 'but found no query'],
];

for (const [marked, reason] of FAULTS) {
  test(`either engine points at the fault in ${JSON.stringify(marked)}`, (t) => {
    const before = marked.split('▸')[0].split('\n');
    const [line, column] = [before.length, [...before.at(-1)].length + 1];
    for (const engine of ['auto', 'general']) {
      const error = t.throws(() => prepare(marked.replace('▸', ''), { engine }), { instanceOf: MappingError });
      t.like(error, { file: 'test.rq', line, column });
      t.true(error.message.startsWith(`test.rq:${line}:${column}: `), error.message);
      t.true(error.message.includes(reason), error.message);
    }
  });
}

test('a byte order mark is passed over, and does not count as a column', (t) => {
  t.is(prepare(`\uFEFF${ALL} { ?s ?p ?o }`).kind, 'construct');
  t.like(
    t.throws(() => prepare('\uFEFFASK { }')),
    { line: 1, column: 1 },
  );
});

test('a function that no engine has is named before any record is read', (t) => {
  t.throws(() => prepare(`${ALL} { ?s ?p ?o FILTER :shout(?o) }`), {
    instanceOf: MappingError,
    message: /^test\.rq: .*<http:\/\/e\/shout>/,
  });
});
