import test from 'ava';
import fc from 'fast-check';
import { Parser } from 'n3';
import { padText } from '#src/pad/pad';
import { THIS_PLATFORM } from '#src/pad/placeholder';
import { padFromStatements } from '#src/pad/read';
import { UuidSet } from '#src/pad/uuid-set';
import { uuidFor } from '#src/pad/frame';
import { parseOwnNQuads } from '#src/base/rdf/nquads';
import { blankNode, iri, literal, statement } from '#src/base/rdf/term';
import { term } from '#src/base/rdf/vocabulary';
import { build, builderOf, linesOf, statementsFrom } from '../helpers/pads.js';

const NAMED = 'sub:platform schema:name "J" .';

test('a PAD has its frame', (t) => {
  const options = {
    base: 'https://example.org/x',
    docCreator: 'https://library.example.org/',
    sourceCode: 'https://code.example.org/',
  };
  const { pad } = build(`${NAMED} sub:assertion dcterms:created "2020-01-29 15:27:17" .`, options);
  t.regex(
    pad.id,
    /^https:\/\/example\.org\/x\/pad\/[0-9a-f]{8}-[0-9a-f]{4}-5[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/,
  );
  t.deepEqual(linesOf(pad), ['sub:platform a scpo:Platform', 'sub:platform schema:name "J"']);
  t.deepEqual(linesOf(pad, 'provenance'), [
    'sub:assertion dcterms:created "2020-01-29T15:27:17"^^xsd:dateTime',
    'sub:assertion dcterms:creator <https://claims.example.org/>',
    'sub:assertion dcterms:license <https://creativecommons.org/publicdomain/zero/1.0/>',
  ]);
  t.deepEqual(linesOf(pad, 'docinfo'), [
    'sub:assertion a pad:Assertion',
    'sub:docinfo a pad:DocInfo',
    'sub:provenance a pad:Provenance',
    'this: dcterms:creator <https://library.example.org/>',
    'this: pad:hasAssertion sub:assertion',
    'this: pad:hasDocInfo sub:docinfo',
    'this: pad:hasProvenance sub:provenance',
    'this: pad:sourceCode <https://code.example.org/>',
    'this: a pad:PAD',
    'this: dcterms:created "1970-01-01T00:00:00Z"^^xsd:dateTime',
  ]);
  t.is(pad.quadCount, new Parser({ format: 'N-Quads' }).parse(padText(pad)).length);
});

test('a base with $ patterns stays as it is, wherever the id goes', (t) => {
  const claims = `${NAMED} sub:platform scpo:hasPolicy sub:open . sub:open a scpo:Policy . sub:assertion rdfs:seeAlso sub:open .`;
  const textWith = (name) => padText(build(claims, { base: `https://example.org/${name}/` }).pad);
  t.is(textWith('$&$$'), textWith('plain').split('/plain/').join('/$&$$/'));
});

test('one builder gives each PAD its own nodes', (t) => {
  const builder = builderOf();
  const claims = statementsFrom(`${NAMED} sub:platform scpo:hasPolicy sub:open .`);
  for (const id of [1, 2])
    t.true(linesOf(builder.build({ id }, claims).pad).includes('sub:platform scpo:hasPolicy sub:open'));
});

test('a PAD is whole, however many of its letters take several bytes', (t) => {
  const builder = builderOf();
  const textWith = (name) =>
    padText(builder.build({ id: 1 }, statementsFrom(`sub:platform schema:name "${name}" .`)).pad);
  const plain = textWith('J');
  for (const letter of ['é', '誌', '𠀀']) {
    for (let count = 1; count < 300; count++) {
      const name = letter.repeat(count);
      t.is(textWith(name), plain.replace('"J"', `"${name}"`));
    }
  }
});

test('ids never change between releases', (t) => {
  // The value that Python's uuid.uuid5 gives for the same namespace and name.
  t.is(uuidFor('sherpa', '5'), '489ecde2-3405-5f77-8912-2ebdf06a90b5');
});

test('the id follows source and key, and the hash all content but the time of conversion', (t) => {
  const { pad } = build(NAMED);
  t.like(build(NAMED, { converted: new Date(), id: ' 1' }).pad, { id: pad.id, hash: pad.hash });
  const renamed = build('sub:platform schema:name "K" .').pad;
  t.is(renamed.id, pad.id);
  t.not(renamed.hash, pad.hash);
  t.not(build(NAMED, { source: 'other' }).pad.id, pad.id);
  t.not(build(NAMED, { id: 2 }).pad.id, pad.id);
});

test('sub:platform stands for the node that is typed as the platform', (t) => {
  const { pad } = build(`${NAMED} <https://example.org/j> a scpo:Platform .`);
  t.deepEqual(linesOf(pad), ['<https://example.org/j> a scpo:Platform', '<https://example.org/j> schema:name "J"']);
});

test('an update may fill the assertion and provenance graphs', (t) => {
  const queries = `INSERT { GRAPH sub:assertion { ?j a scpo:Platform ; schema:name ?name }
    GRAPH sub:provenance { sub:assertion dcterms:creator "press.example.org" } } WHERE { ?j rdfs:label ?name }`;
  const { pad } = build('[] rdfs:label "J" .', { queries });
  t.deepEqual(linesOf(pad), ['sub:platform a scpo:Platform', 'sub:platform schema:name "J"']);
  t.is(linesOf(pad, 'provenance')[0], 'sub:assertion dcterms:creator <https://press.example.org>');
});

test('a record with nothing to say gives no PAD, and one that cannot be a PAD says why', (t) => {
  t.is(build('sub:platform schema:name " " .').pad, undefined);
  t.throws(() => build(NAMED, { id: '' }), { name: 'RecordError', message: 'the record has no "id"' });
  t.throws(() => build('[] a scpo:Platform . [] a scpo:Platform .'), { message: /several nodes/ });
  t.throws(() => build('[] schema:name "J" .'), { message: /names no platform/ });
});

test('equal siblings stay apart, however many there are', (t) => {
  const { pad } = build(
    `sub:platform scpo:hasPolicy ${Array(300).fill('[ scpo:involves [ a pro:author ] ]').join()} .`,
  );
  t.is(linesOf(pad).length, 1 + 300 * 3);
  t.false(padText(pad).includes('_:'));
});

test('a PAD does not depend on the labels or the order of its statements', (t) => {
  const builder = builderOf();
  const predicate = fc.constantFrom(term('scpo:involves'), term('scpo:covers'));
  // Each node hangs on an earlier one, and some point at each other as reviewer and author do.
  const nodes = fc.array(fc.record({ parent: fc.nat(), predicate, mutual: fc.boolean(), name: fc.nat(2) }), {
    minLength: 1,
    maxLength: 14,
  });
  const keys = fc.infiniteStream(fc.noBias(fc.nat()));
  const property = fc.property(nodes, keys, (tree, random) => {
    const statementsWith = (label) =>
      tree.flatMap(({ parent, predicate: link, mutual, name }, index) => {
        const above = parent % (index + 1) === index ? THIS_PLATFORM : label(parent % (index + 1));
        return [
          statement(above, link, label(index)),
          ...(mutual ? [statement(label(index), link, above)] : []),
          ...(name > 1 ? [statement(label(index), term('schema:name'), literal('N'))] : []),
        ];
      });
    const original = statementsWith(blankNode);
    const shuffled = statementsWith((index) => blankNode(`x${99 - index}`))
      .map((each) => [random.next().value, each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each);
    const [first, second] = [original, shuffled].map((statements) => builder.build({ id: 1 }, statements).pad);
    t.is(padText(second), padText(first));
    t.is(linesOf(first).length, original.length + 1);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('no text can break the N-Quads or reach a terminal as a control character', (t) => {
  const builder = builderOf();
  const unit = fc.oneof(
    fc.constantFrom(...'"\\<> \n\r\0\x1b\x9b\u2028.é', '\ud800', '\udc00', '😀'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const property = fc.property(fc.string({ unit }), (text) => {
    const { pad } = builder.build({ id: 1 }, [
      statement(THIS_PLATFORM, term('schema:name'), literal(`a${text}z`)),
      statement(THIS_PLATFORM, term('rdfs:seeAlso'), iri(`https://example.org/${text}`)),
    ]);
    const quads = new Parser({ format: 'N-Quads' }).parse(padText(pad));
    t.is(quads.length, pad.quadCount);
    t.is(
      quads.find(({ predicate }) => predicate.value.endsWith('/name')).object.value,
      `a${text}z`.toWellFormed().replace(/[\x98\x9c]/g, ''),
    );
    t.notRegex(padText(pad), /[\0-\t\v-\x1f\x7f-\x9f\u2028]/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a PAD is read back whole from statements that a store reordered and respelled', (t) => {
  const { pad } =
    build(`sub:platform prism:issn "2050-084X" ; scpo:hasScopusId "7" ; scpo:hasPolicy [ fabio:hasEmbargoDuration "P12M" ] .
    sub:assertion dcterms:created "2024-05-06" .`);
  const stored = parseOwnNQuads(padText(pad).replace('P12M', 'P1Y')).reverse();
  t.deepEqual(padFromStatements(pad.id, stored, [{ name: 'test', creator: 'https://claims.example.org/' }]), pad);
  t.throws(() => padFromStatements(pad.id, stored.slice(1)), { message: /not whole/ });
});

test('the set of uuids tells new from seen as it grows', (t) => {
  const set = new UuidSet();
  const uuids = Array.from({ length: 5000 }, (_, index) => uuidFor('test', String(index)));
  t.true(uuids.every((uuid) => set.add(uuid)));
  t.false(uuids.some((uuid) => set.add(uuid)));
});

test('the set of uuids reads every digit of the first and last groups', (t) => {
  const zero = '00000000-0000-5000-8000-000000000000';
  const places = [0, 1, 2, 3, 4, 5, 6, 7, 28, 29, 30, 31, 32, 33, 34, 35];
  const withDigit = (at, digit) => zero.slice(0, at) + digit + zero.slice(at + 1);
  const uuids = [zero, ...places.flatMap((at) => [...'123456789abcdef'].map((digit) => withDigit(at, digit)))];
  const set = new UuidSet();
  t.true(uuids.every((uuid) => set.add(uuid)));
  t.false(uuids.some((uuid) => set.add(uuid)));
});
