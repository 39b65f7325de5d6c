import test from 'ava';
import fc from 'fast-check';
import { resolveIri } from '#src/engine/context/resolve-iri';

test('a plain reference resolves as it does in a URL', (t) => {
  const path = fc
    .array(fc.constantFrom('a', 'b;c', '.', '..', '..d', 'e.'), { maxLength: 5 })
    .map((parts) => parts.join('/'));
  const reference = fc.tuple(fc.constantFrom('', '/', '//other/'), path, fc.constantFrom('', '?q/../r', '#f/./g'));
  const base = fc.constantFrom('http://h/', 'http://h/a/b/c?q', 'http://h/a/#f');
  const property = fc.property(reference, base, (parts, against) => {
    return resolveIri(parts.join(''), against) === new URL(parts.join(''), against).href;
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 500 }));
});

test('nothing is encoded or normalised', (t) => {
  t.is(resolveIri('é b', 'HTTP://Host:80'), 'HTTP://Host:80/é b');
});
