import test from 'ava';
import { prepareContext } from '#src/engine/context/prepare';
import { RecordGraph } from '#src/engine/record-graph';
import { RecordError } from '#src/base/errors';
import { comparable, outcome, parseTrig, prepare } from './support.js';

const DATA = ':a :p :b, :c ; :n 1, 2 . :b :p :c ; :name "B" . :g { :a :q :b }';

/** Both engines must give `expected`, which is worked out by hand. `fallback` is the feature that is not compiled. */
const gives = test.macro((t, query, expected, { data = DATA, fallback } = {}) => {
  t.is(prepare(query).fallback, fallback);
  for (const engine of ['auto', 'general']) {
    t.deepEqual(outcome(prepare(query, { engine }), parseTrig(data)), comparable(parseTrig(expected)), engine);
  }
});

const values = (where) => `CONSTRUCT { :it :is ?x } WHERE { ${where} }`;

// Nothing is an error, which leaves the variable unbound.
const EXPRESSIONS = [
  ['10 - 2 - 3', '5'],
  ['12 / 2 / 3', '"2"^^xsd:decimal'],
  ['0.1 + 0.2', '0.3'],
  ['999999999999999 - 7 / 2.5e0', '"999999999999996.3"^^xsd:double'],
  ['1 / 0'],
  ['1 + "1"'],
  ['"1" < 2'],
  ['"1" = 1', 'false'],
  ['?unbound || true', 'true'],
  ['?unbound && false', 'false'],
  ['?unbound && true'],
  ['!?unbound'],
  ['1 IN (?unbound, 1)', 'true'],
  ['1 NOT IN (?unbound, 2)'],
  ['IF(?unbound, 1, 2)'],
  ['COALESCE(?unbound, 1 / 0, "last")', '"last"'],
  ['STRLEN("😀é")', '2'],
  ['SUBSTR("😀éa"@fr, 2, 1)', '"é"@fr'],
  ['CONCAT("a"@en, "b")', '"ab"'],
  ['CONCAT("a", 1)'],
  ['REPLACE("a  b", "(\\\\w)\\\\s+", "$1\\"")', '"a\\"b"'],
  ['REGEX("٣", "^\\\\d$")', 'true'],
  ['IRI("a b")'],
  ['STR(BNODE())'],
  ['xsd:integer("007")', '7'],
  ['xsd:date("2021-02-29")'],
];

for (const [expression, value] of EXPRESSIONS) {
  const expected = value ? `:it :is ${value} .` : '';
  test(`${expression} is ${value ?? 'an error'}`, gives, values(`BIND (${expression} AS ?x)`), expected);
}

const PATTERNS = [
  ['a filter in OPTIONAL sees both sides', ':a :n ?n OPTIONAL { :b :name ?x FILTER (?n = 2) }', '"B"'],
  ['a filter in a nested group sees only that', ':a :n ?n OPTIONAL { { :b :name ?x FILTER (?n = 2) } }'],
  ['a filter applies to its whole group', 'FILTER (?x > 1) :a :n ?x', '2'],
  ['BIND in a branch does not see outside it', ':a :n ?n { BIND (?n AS ?x) } UNION { :b :name ?x }', '"B"'],
  ['UNDEF fits any value', ':a :n ?n VALUES (?n ?x) { (UNDEF "any") (2 "two") (3 "three") }', '"any", "two"'],
  ['NOT EXISTS sees the solution', ':a :p ?x FILTER NOT EXISTS { ?x :name ?any }', ':c'],
  ['MINUS removes what it matches', ':a :p ?x MINUS { ?x :p :c }', ':c'],
  ['paths go forwards, backwards and round', ':c ^:p+/(:name|:n) ?x', '"B", 1, 2'],
  ['GRAPH ?variable leaves out the default graph', 'GRAPH ?x { :a ?p :b }', ':g'],
  ['numbers match by value', '?x :n 002', ':a'],
];

for (const [title, where, found] of PATTERNS) test(title, gives, values(where), found ? `:it :is ${found} .` : '');

test(
  'a template leaves out what is unbound or ill-formed, and makes new nodes for each solution',
  gives,
  'CONSTRUCT { [] :n ?n ; :none ?unbound . ?n :p :a . :a ?n :b } WHERE { :a :n ?n }',
  '[] :n 1 . [] :n 2 .',
);

test(
  'an update deletes for all solutions before it inserts for any',
  gives,
  'DELETE { ?s :p ?o } INSERT { ?o :p ?s } WHERE { ?s :p ?o }',
  ':a :p :b . :b :p :a .',
  { data: ':a :p :b . :b :p :a .' },
);

test(
  'operations run in sequence, and share their base and prefixes',
  gives,
  `BASE <http://e/> PREFIX x: <x/> INSERT DATA { <a> x:p 1, 2 } ; DELETE DATA { <a> x:p 1 } ;
   PREFIX y: <y/> INSERT { GRAPH <g> { ?s y:p ?o } } WHERE { ?s x:p ?o } ; DELETE WHERE { ?s x:p ?o }`,
  ':g { :a <http://e/y/p> 2 }',
  { data: '' },
);

const FALLBACKS = [
  ['a subquery', values('{ SELECT (SUM(?n) AS ?x) { :a :n ?n } }'), ':it :is 3 .'],
  ['ORDER BY', `${values(':a :n ?x')} ORDER BY DESC(?x) LIMIT 1`, ':it :is 2 .'],
  ['VALUES after the WHERE clause', `${values(':a :n ?x')} VALUES ?x { 1 }`, ':it :is 1 .'],
  ['FROM', 'CONSTRUCT { :it :is ?x } FROM :g { :a ?p ?x }', ':it :is :b .'],
  ['a negated property set', values(':b !:p ?x'), ':it :is "B" .'],
  ['MINUS with no variable that both sides always bind', values(':a :n ?x MINUS { ?s ?p ?o }'), ':it :is 1, 2 .'],
  ['STRUUID()', values('BIND (STRLEN(STRUUID()) AS ?x)'), ':it :is 36 .'],
  ['the regular expression "^(B+)+$"', values(':b :name ?x FILTER REGEX(?x, "^(B+)+$")'), ':it :is "B" .'],
  ['WITH', 'WITH :g DELETE { :a :q ?o } WHERE { :a :q ?o } ; DELETE WHERE { ?s ?p ?o }', ''],
  ['CLEAR', 'CLEAR DEFAULT', ':g { :a :q :b }'],
];

for (const [fallback, query, expected] of FALLBACKS) {
  test(`${fallback} falls back, and is answered`, gives, query, expected, { fallback });
}

test('the general engine, when asked for, is no fallback', (t) => {
  t.is(prepare('CLEAR DEFAULT', { engine: 'general' }).fallback, undefined);
});

test('queries on both engines share one graph and its blank nodes', (t) => {
  const graph = new RecordGraph(parseTrig('_:in1 :n 1, 2 .'));
  const output = [];
  const queries = [
    'INSERT { ?s :part [ :n ?n ] } WHERE { ?s :n ?n }',
    'INSERT { ?s :sum ?sum } WHERE { { SELECT ?s (SUM(?n) AS ?sum) { ?s :part/:n ?n } GROUP BY ?s } }',
    'CONSTRUCT { ?s :sum ?sum ; :part ?part } WHERE { ?s :sum ?sum ; :part ?part }',
  ].map((text) => prepare(text));
  for (const query of queries) query.run(graph, output);
  t.deepEqual(
    queries.map(({ fallback }) => fallback),
    [undefined, 'a subquery', undefined],
  );
  t.deepEqual(comparable(output), comparable(parseTrig('_:in1 :sum 3 ; :part [], [] .')));
});

test('a query serves one graph after another, large or small, and goes back to the first', (t) => {
  const query = prepare(values('?s :p/:name ?x'));
  const many = Array.from({ length: 200 }, (_, at) => `:s${at} :p :o${at} . :x${at} :name "no" .`).join('');
  const graphs = [`${many} :o7 :name "large" .`, ':a :p [ :name "small" ] .', ''].map(
    (data) => new RecordGraph(parseTrig(data)),
  );
  const found = [0, 1, 2, 0].map((at) => {
    const output = [];
    query.run(graphs[at], output);
    return output.map(({ object }) => object);
  });
  t.deepEqual(found, [['"large"'], ['"small"'], [], ['"large"']]);
});

test('a failure on one record names the file, and spares the next', (t) => {
  const query = prepare('DROP GRAPH :g');
  t.throws(() => outcome(query, parseTrig(':a :p 1 .')), { instanceOf: RecordError, message: /^test\.rq: / });
  t.deepEqual(outcome(query, parseTrig(':g { :a :p 1 }')), []);
});

test('BNODE() is new for each solution, though the rest of the expression repeats', (t) => {
  const query = prepare('CONSTRUCT { ?x :n ?n } { :a :n ?n BIND (IF(STRLEN("a") = 1, BNODE(), 0) AS ?x) }');
  t.deepEqual(outcome(query, parseTrig(DATA)), comparable(parseTrig('[] :n 1 . [] :n 2 .')));
});

test('results stay right while the caches fill up, rest and start again', (t) => {
  const context = prepareContext({ '@vocab': 'http://e/' }, { file: 'context.jsonld' });
  const query = prepare(values('?s :a ?a OPTIONAL { ?s :b ?b } BIND (CONCAT(?a, "/", COALESCE(STR(?b), "-")) AS ?x)'));
  const wrong = [];
  for (let at = 0; at < 45_000; at++) {
    // First each value comes five times, then only once.
    const a = `value ${at < 8000 ? Math.floor(at / 5) : at}`;
    const b = [1, '1', null, true][at % 4];
    const output = [];
    query.run(new RecordGraph(context.toStatements({ a, b })), output);
    if (output[0]?.object !== `"${a}/${b ?? '-'}"`) wrong.push(at);
  }
  t.deepEqual(wrong, []);
});

test('a template may be a bare blank node', gives, 'CONSTRUCT { [ :q ?o ] . } { :a :n ?o }', '[ :q 1 ] . [ :q 2 ] .');
test(
  'a template may be a bare list',
  gives,
  'CONSTRUCT { (?o [ :q 1 ]) } { :b :name ?o }',
  '_:l <http://www.w3.org/1999/02/22-rdf-syntax-ns#first> "B" ; <http://www.w3.org/1999/02/22-rdf-syntax-ns#rest> ([ :q 1 ]) .',
);
test('an insertion may be a bare blank node', gives, 'INSERT { [ :q 1 ] } WHERE { [ :p 2 ] }', ':a :p 2 . [ :q 1 ] .', {
  data: ':a :p 2 .',
});
test('a local name may hold colons', gives, values('BIND (:a:b\\.c AS ?x)'), ':it :is <http://e/a:b.c> .');
test(
  'an escaped quote or backslash stays in its string',
  gives,
  values('BIND ("\\u0022\\\\u0041" AS ?x)'),
  ':it :is "\\"\\\\u0041" .',
);

for (const [where, expected] of [
  ['BIND ("Harbour Press" AS ?t) BIND (BNODE(?t) AS ?x) BIND (BNODE(?t) AS ?y)', '_:x :with _:x .'],
  ['BIND (BNODE("é") AS ?x) BIND (BNODE("") AS ?y)', '_:x :with _:y .'],
  [':a :n ?y BIND (BNODE("k") AS ?x)', '_:x :with 1 . _:y :with 2 .'],
  ['SELECT ?y (BNODE("k") AS ?x) { :a :n ?y }', '_:x :with 1 . _:y :with 2 .'],
  ['SELECT ?y (BNODE("k") AS ?x) { :a :n ?y } GROUP BY ?y', '_:x :with 1 . _:y :with 2 .'],
  ['BIND (BNODE(1) AS ?x) BIND (1 AS ?y)', ''],
]) {
  test(`BNODE gives one node for each text and solution in ${where}`, (t) => {
    const query = prepare(`CONSTRUCT { ?x :with ?y } { ${where} }`);
    t.deepEqual(outcome(query, parseTrig(DATA)), comparable(parseTrig(expected)));
  });
}

for (const [where, expected] of [
  [':absent :p* ?x', ':absent'],
  ['?x :p? "absent"', '"absent"'],
  [':absent (:q|^(:p?))+ ?x', ':absent'],
  [':absent :p?/:q* :absent BIND (1 AS ?x)', '1'],
  [':absent :p* [] BIND (1 AS ?x)', '1'],
  [':b :p* ?x', ':b, :c'],
  ['GRAPH :g { :c :p* ?x }', ':c'],
  ['GRAPH ?x { :c :p* :c }', ':g'],
  ['GRAPH :none { :c :p* ?x }'],
  [':absent :p+ ?x'],
  [':absent :p* :other BIND (1 AS ?x)'],
  ['VALUES ?x { :absent } ?x :p* ?x'],
]) {
  test(`a path of no steps in ${where} gives ${expected ?? 'nothing'}`, (t) => {
    for (const engine of ['auto', 'general']) {
      const wanted = comparable(parseTrig(expected ? `:it :is ${expected} .` : ''));
      t.deepEqual(outcome(prepare(values(where), { engine }), parseTrig(DATA)), wanted, engine);
    }
  });
}
