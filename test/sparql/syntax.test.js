import test from 'ava';
import { formOf, inQueryOrder, withPrefixes } from '#src/sparql/syntax';

test('the form is the first keyword outside comments, strings, IRIs and prefixes', (t) => {
  for (const [text, form] of [
    ['select*{}', 'select'],
    ['\ufeff# DELETE\rASK{}', 'ask'],
    ['BASE<urn:insert#x>PREFIX select:<urn:a#>PREFIX : <urn:b> PREFIX a.b-c: <urn:c> Construct {} {}', 'construct'],
    ['DEFINE input:inference "DROP" VERSION \'1.2\' DESCRIBE <urn:a>', 'describe'],
    ['PREFIX ask: # SELECT\n <urn:a> WITH <urn:g> DELETE {} WHERE { SELECT * {} }', 'update'],
    ['SELEC * { SELECT * {} }', undefined],
    ['# nothing', undefined],
  ]) {
    t.is(formOf(text), form, text);
  }
});

test('only prefixes that are used and undeclared are added, on a line that was there', (t) => {
  const prefixes = { a: 'urn:a', b: 'urn:b', c: 'urn:c' };
  t.is(
    withPrefixes('PREFIX a: <urn:mine>\nASK { a:x b:y "c:z"^^b:t; constructor:x ?o } # c:z', prefixes),
    'PREFIX a: <urn:mine>\nPREFIX b: <urn:b> ASK { a:x b:y "c:z"^^b:t; constructor:x ?o } # c:z',
  );
  t.is(
    withPrefixes('ASK { ?s ?p ?o.a:x ?p 1.b:y ?p ?o }', prefixes),
    'PREFIX a: <urn:a> PREFIX b: <urn:b> ASK { ?s ?p ?o.a:x ?p 1.b:y ?p ?o }',
  );
});

test('SELECT * has its columns in the order of the query, and a projection keeps its own', (t) => {
  t.deepEqual(inQueryOrder(['o', 'p', 's'], 'SELECT DISTINCT * { ?s $p ?o FILTER(?x) }'), ['s', 'p', 'o']);
  t.deepEqual(inQueryOrder(['n', 's'], 'SELECT (COUNT(*) + ?s AS ?n) ?s {}'), ['n', 's']);
});
