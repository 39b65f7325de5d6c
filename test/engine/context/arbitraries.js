import fc from 'fast-check';

const XSD = 'http://www.w3.org/2001/XMLSchema#';

const one = (...values) => fc.constantFrom(...values);
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects));
/** An object that holds the key in `percent` of the cases. */
const maybe = (percent, key, value) =>
  fc.noBias(
    weighted(
      [100 - percent, one({})],
      [percent, fc.tuple(key.generate ? key : one(key), value).map(([k, v]) => ({ [k]: v }))],
    ),
  );
const some = (item, maxLength = 3) => fc.array(item, { maxLength });

const TERMS = ['a', 'b', 'c', 'd', 'constructor'];
const term = one(...TERMS);
const language = one('en', 'nl-BE', 'zh-Hant');
const datatype = one(`${XSD}date`, `${XSD}string`, `${XSD}integer`, 'ex:type');
const property = one('ex:p', 'ex:q', 'ex:r', 'ns:p', 'http://e.test/s', 'urn:e:t', 'http://e.test/%');
const text = one(
  ...['', 'x', 'é "\\\n', 'a', 'ex:n', 'ns:n', 'no:n', '_:1', '_:a-b', 'http://e.test/n', 'http://e.test/[', '2020'],
  ...['../up', './here/', '/root', '?q', '#f', '//host/p', 'two words'],
);
const scalar = weighted([6, text], [3, one(0, 1, -7, 1.5, -0.001, 2 ** 60, 1e21, 1.5e-9)], [1, fc.boolean()]);

/**
 * Contexts from all that the compiler covers. Plain jsonld.js misreads a context on a nest, a key that gets a
 * new context or container from its own, a relative scoped vocabulary, and some contexts under that of a type,
 * so those come only with `beyondReference`.
 */
export function contexts({ beyondReference }) {
  const definition = (depth, name, enclosing) => {
    const isMisread = name === enclosing && !beyondReference;
    const coercion = weighted(
      [4, one({})],
      [3, fc.record({ '@type': fc.oneof(one('@id', '@vocab', '@none'), datatype) })],
      [1, fc.record({ '@language': fc.option(language) })],
    );
    const full = merged(
      fc.record({ '@id': property }),
      coercion,
      maybe(isMisread ? 0 : 25, '@container', one('@set', '@list', '@index', ['@index', '@set'])),
      depth > 0 && !isMisread ? maybe(50, '@context', inner(depth - 1, name)) : one({}),
    );
    // The same goes for a list whose key is redefined inside it.
    const readable = full.map((made) =>
      !beyondReference && made['@container'] === '@list' && Object.hasOwn(made['@context'] ?? {}, name)
        ? { ...made, '@container': '@set' }
        : made,
    );
    return weighted([3, property], [1, one(null, { '@id': null })], [6, readable]);
  };
  const settings = merged(
    maybe(40, '@vocab', one('http://e.test/', 'http://v.test/#', beyondReference ? 'urn:v:' : null)),
    maybe(40, '@base', one('http://b.test/x/y?z', 'http://b.test', null)),
    maybe(25, '@language', fc.option(language)),
  );
  const nest = (depth, name) =>
    beyondReference && depth > 0
      ? fc.oneof(one('@nest'), fc.record({ '@id': one('@nest'), '@context': inner(depth - 1, name) }))
      : one('@nest', { '@id': '@nest' });
  const inner = (depth, enclosing) =>
    merged(
      settings,
      beyondReference ? maybe(15, '@vocab', one('in/')) : one({}),
      maybe(15, 'id', one(null, '@id', 'ex:id')),
      maybe(15, 'ns', one('http://inner.test/')),
      maybe(15, 'n', nest(depth, 'n')),
      ...TERMS.map((name) => maybe(35, name, definition(depth, name, enclosing))),
    );

  const aliases = { id: '@id', type: '@type', value: '@value', lang: '@language', graph: '@graph' };
  const root = merged(
    one({ '@version': 1.1, ex: 'http://e.test/', ...aliases, map: { '@id': 'ex:map', '@container': '@language' } }),
    fc.record({
      ns: one('http://n.test/#', 'urn:n', { '@id': 'urn:n', '@prefix': true }),
      n: nest(2, 'n'),
      m: nest(2, 'm'),
    }),
    settings,
    maybe(beyondReference ? 100 : 0, 'Scoped', fc.record({ '@id': one('ex:Scoped'), '@context': inner(0) })),
    one(beyondReference ? { '@vocab': 'http://e.test/' } : {}),
    ...TERMS.map((name) => maybe(85, name, definition(2, name))),
  );
  return weighted([5, root], [1, fc.tuple(root, inner(0))]);
}

/** Mostly sound records, with a few that are not valid or hold something that is not compiled. */
export function records() {
  const tag = fc.oneof(language, one('not a tag', 'en_GB'));
  const valueObject = fc.oneof(
    fc.record({ value: scalar }),
    fc.record({ '@value': text, lang: tag }),
    fc.record({ value: scalar, type: datatype }),
  );
  const odd = one({ '@set': [1] }, { '@list': ['x'] }, { value: null }, { lang: 'en' }, { id: 7 }, { '@index': 'i' });
  const key = weighted([8, term], [2, one('other', 'ex:k', 'http://e.test/k', 'odd key', '@unknown', '_:k', '')]);

  const value = (depth) => {
    const single = weighted(
      [40, scalar],
      [4, one(null)],
      [8, valueObject],
      [1, odd],
      [depth > 0 ? 45 : 0, depth > 0 ? node(depth - 1) : one({})],
    );
    return weighted([14, single], [5, some(single)], [1, some(fc.oneof(single, some(single, 2)), 2)]);
  };
  const properties = (depth) =>
    fc.array(fc.tuple(key, value(depth)), { minLength: 1, maxLength: 3 }).map(Object.fromEntries);
  const node = memoised((depth) => {
    const nested = merged(properties(Math.max(depth - 1, 0)), maybe(4, 'id', text), maybe(15, 'm', properties(0)));
    const type = weighted([12, one('ex:T', 'T', '_:1', 'http://e.test/T')], [1, one('Scoped')]);
    return merged(
      properties(depth),
      maybe(30, one('id', '@id'), text),
      maybe(20, one('type', '@type'), fc.oneof(type, some(type))),
      maybe(25, 'n', fc.oneof(nested, some(nested, 2))),
      maybe(15, 'm', nested),
      maybe(
        8,
        'map',
        fc.dictionary(fc.oneof(tag, one('@none')), fc.oneof(text, some(fc.option(text))), {
          maxKeys: 2,
          noNullPrototype: true,
        }),
      ),
      depth > 0 ? maybe(8, one('graph', '@graph'), some(node(depth - 1), 2)) : one({}),
    );
  });
  return weighted(
    [10, node(3)],
    [1, some(node(1))],
    [1, merged(fc.record({ graph: some(node(1)) }), maybe(40, key, value(0)))],
  );
}

function memoised(make) {
  const made = [];
  return (depth) => (made[depth] ??= make(depth));
}
