// LMDB's own LZ4 is the oracle, in both directions.
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { open } from 'lmdb';
import { newDictionary } from '#src/storage/archive/dictionary';
import { TextCodec } from '#src/storage/archive/text-codec';
import { scratch } from '../../helpers/files.js';

const dictionary = newDictionary();

function checker(t) {
  const root = open({ path: path.join(scratch(t), 'texts.mdb'), noSync: true });
  t.teardown(() => root.close());
  const asStored = root.openDB('texts', { encoding: 'binary' });
  const lmdb = root.openDB('texts', { encoding: 'binary', compression: { threshold: 0, dictionary } });
  const codec = new TextCodec(dictionary);
  return (text) => {
    const compressed = codec.compress(text);
    asStored.putSync('ours', codec.bytesOf(compressed));
    t.true(text.equals(lmdb.get('ours')));
    t.true(text.equals(codec.decompress(compressed)));
    lmdb.putSync('theirs', text);
    t.true(text.equals(codec.decompress(asStored.get('theirs').toString('latin1'))));
    return compressed.length;
  };
}

test('LMDB reads what the codec writes, and the codec reads what LMDB writes', (t) => {
  const check = checker(t);
  const ofDictionary = fc
    .tuple(fc.nat(dictionary.length), fc.nat(600))
    .map(([at, n]) => dictionary.subarray(at, at + n));
  const noise = fc.uint8Array({ minLength: 1, maxLength: 600, size: 'max' });
  const run = fc
    .tuple(fc.uint8Array({ minLength: 1, maxLength: 20 }), fc.nat(600))
    .map(([unit, n]) => Buffer.alloc(n, unit));
  const texts = fc.tuple(fc.array(fc.oneof(ofDictionary, noise, run)), fc.uint8Array({ minLength: 1 }), fc.boolean());
  const property = fc.property(
    texts,
    ([parts, last, twice]) => void check(Buffer.concat([...parts, ...(twice ? parts : []), last])),
  );
  fc.assert(property, { seed: 20, numRuns: 400 });
});

test('a text may repeat itself from too far back for a match, or be too long for the short header', (t) => {
  const check = checker(t);
  const phrase = Buffer.from('a phrase that comes back after a long while');
  for (const gap of [65_535, 65_536]) check(Buffer.concat([phrase, Buffer.alloc(gap - phrase.length), phrase, phrase]));
  for (const length of [2 ** 24 - 1, 2 ** 24]) t.true(check(Buffer.alloc(length, phrase)) < length / 100);
});

test('text from the dictionary takes a few bytes', (t) => {
  t.true(checker(t)(dictionary.subarray(100, 2100)) < 200);
});
