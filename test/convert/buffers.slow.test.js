import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import { sherpa } from '#sources/sherpa/index';
import { Converter } from '#src/convert/converter';
import { InThread } from '#src/convert/in-thread';
import { encodeAlone, encodeInto } from '#src/pad/encode';
import { padText } from '#src/pad/pad';
import { FIXED_CLOCK, sherpaRecord, workplace } from '../helpers/sherpa.js';

const converter = new Converter(sherpa, { converted: new Date(FIXED_CLOCK.SOURCE_DATE_EPOCH * 1000) });

const withTitleOf = (length, index) => sherpaRecord(index + 1, { title: `J${'語'.repeat(length)}` });
const rawOf = (record) => ({ file: 'in.jsonl', position: record.id, content: Buffer.from(JSON.stringify(record)) });
const textsOf = async (records) => (await converter.convert(records.map(rawOf))).pads.map(padText);

test('a text is encoded whole or not at all, wherever the room ends', (t) => {
  const anyText = fc.string({ unit: fc.constantFrom('a', 'é', '語', '𝔸'), maxLength: 12 });
  const property = fc.property(fc.array(anyText), fc.nat(80), (texts, room) => {
    const encoded = texts.map(encodeInto(Buffer.alloc(room)));
    return encoded.every((bytes, at) => bytes === undefined || bytes.toString() === texts[at]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  t.is(encodeInto(Buffer.alloc(12))('é語').toString(), 'é語');
  t.is(encodeAlone('語'.repeat(1000)).toString(), '語'.repeat(1000));
});

test('a buffer is used again only when all its PADs have been written', async (t) => {
  const thread = new InThread(converter);
  const records = Array.from({ length: 300 }, (_, at) => withTitleOf(at % 50 === 49 ? 300_000 : 20_000, at));
  const buffers = new Set();
  const unwritten = [];
  const written = [];
  for (const record of records) {
    unwritten.push(...(await thread.convert([rawOf(record)])).pads);
    buffers.add(unwritten.at(-1).nquads.buffer);
    if (unwritten.length < 30) continue;
    const batch = unwritten.splice(0, 10);
    written.push(...batch.map(padText));
    thread.recycle(batch);
  }
  written.push(...unwritten.map(padText));
  t.true(written.join('') === (await textsOf(records)).join(''));
  t.true(buffers.size < 15, `${buffers.size} buffers for 25 MB`);
});

test('PADs that outgrow the buffer of their chunk come back whole from a worker', async (t) => {
  const lengthAt = (at) => (at % 700 === 699 ? 900_000 : at % 100 === 99 ? 30_000 : 1);
  const records = Array.from({ length: 3000 }, (_, at) => withTitleOf(lengthAt(at), at));
  const expected = (await textsOf(records)).join('');
  const { flow, file } = workplace(t);
  for (const workers of [1, 2]) {
    t.like(await flow(records, '--out=out.nq', `--workers=${workers}`), { status: 0 });
    t.true(fs.readFileSync(file('out.nq'), 'utf8') === expected, `with ${workers} workers`);
  }
});
