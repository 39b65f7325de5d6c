import test from 'ava';
import { inspectContext } from '#src/engine/context/inspect';

const E = 'http://e.test/';
const inspect = (context, record, options) => inspectContext(context, record, { file: 'context.jsonld', ...options });

test('a dropped key is listed once, without what is inside it', (t) => {
  const context = { id: '@id', name: `${E}name`, issns: { '@id': `${E}issns`, '@context': { name: null } } };
  const record = { id: 'x', name: 'A', extra: { more: 1 }, issns: [{ name: 1 }, { name: 2, 'a.b': 3 }], no: undefined };
  t.deepEqual(inspect(context, record), { dropped: ['extra', 'issns.name', 'issns["a.b"]'], collisions: [] });
});

test('a key that makes no IRI is dropped under @vocab', (t) => {
  t.deepEqual(inspect({ '@vocab': E }, { 'Journal title': 1, '100%': 2, ok: 3 }).dropped, ['Journal title', '100%']);
});

test('two paths collide when they give one node the same property', (t) => {
  const record = { name: 'A', publisher: { name: 'B' }, society: [{ name: 'C' }, { name: 'D' }] };
  t.deepEqual(inspect({ '@vocab': E }, record).collisions, []);
  t.deepEqual(inspect({ '@vocab': E, publisher: '@nest', society: '@nest' }, record).collisions, [
    { property: `${E}name`, paths: ['name', 'publisher.name', 'society.name'] },
  ]);
  const renamed = { '@id': '@nest', '@context': { name: `${E}publisher` } };
  t.deepEqual(inspect({ '@vocab': E, publisher: renamed }, record).collisions, []);
  t.deepEqual(inspect({ a: `${E}p`, b: `${E}p` }, { a: 1, b: 2 }).collisions, [
    { property: `${E}p`, paths: ['a', 'b'] },
  ]);
});

test('the keys of a map and of a JSON literal are data', (t) => {
  const context = { m: { '@id': `${E}m`, '@container': '@index' }, j: { '@id': `${E}j`, '@type': '@json' } };
  t.deepEqual(inspect(context, { m: { x: { y: 1 } }, j: { z: 1 } }).dropped, ['m.x.y']);
});

test('the contexts of a record and of a type count', (t) => {
  const context = { T: { '@id': `${E}T`, '@context': { a: `${E}a` } } };
  t.deepEqual(inspect(context, { '@context': { b: `${E}b` }, '@type': 'T', b: 1, a: { a: 1, b: 1 } }).dropped, ['a.a']);
});

test('keys under a remote context are not judged', (t) => {
  const address = 'http://127.0.0.1:9/context';
  t.deepEqual(inspect(address, { a: 1 }, { allowRemote: true }).dropped, []);
  t.deepEqual(inspect({}, { '@context': address, a: 1 }).dropped, []);
});
