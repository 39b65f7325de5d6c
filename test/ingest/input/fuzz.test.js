import zlib from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { fromCsv } from '#sources/from-csv';
import { fromJson } from '#sources/from-json';
import { fromRdf } from '#sources/from-rdf';
import { fromSource } from '#sources/from-source';
import { InputError, RecordError, UsageError } from '#src/base/errors';
import { jsonReader } from '#src/ingest/input/json/reader';
import { formatPath, parsePath } from '#src/base/json-path';
import { dateOf, flagOf, issnsOf } from '#src/ingest/input/table/cells';
import { tar, xlsx, zip } from '../../helpers/containers.js';
import { file, inPieces, jsonLines, numbered, outcomeOf } from '../../helpers/reading.js';

// FUZZ_RUNS=20000 npx ava test/ingest/input/fuzz.test.js looks further.
const SETTINGS = { seed: 20261, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const holds = (...property) => fc.assert(fc.asyncProperty(...property), SETTINGS);

const paged = { reader: jsonReader({ what: 'records', envelopes: ['items'], recognises: () => true }) };
const pieceSize = fc.integer({ min: 1, max: 200 });
const record = fc
  .jsonValue({ maxDepth: 3, stringUnit: 'binary' })
  .map((value) => JSON.parse(JSON.stringify({ value })));
/** Enough white space that the text after it reaches the parser in pieces, and not as part of the file's head. */
const LEAD = `{"items":[]}\n${' '.repeat(512)}\n`;

test('any records in any layout, cut into any pieces, are the records that JSON.parse sees', async (t) => {
  const layout = fc.constantFrom(
    jsonLines,
    (records) => jsonLines(records).replaceAll('\n', '\r\n'),
    (records, indent) => JSON.stringify(records, undefined, indent),
    (records, indent) => JSON.stringify({ before: records, items: records, after: 1 }, undefined, indent),
    (records, indent) => records.map((each) => JSON.stringify(each, undefined, indent)).join(''),
  );
  await holds(
    fc.array(record, { maxLength: 60, size: 'max' }),
    layout,
    fc.nat(2),
    pieceSize,
    async (records, write, indent, size) => {
      const { data, rejects, error } = await outcomeOf(
        fromSource(paged, inPieces(LEAD + write(records, indent), size)),
      );
      t.deepEqual({ data, rejects, error }, { data: records, rejects: [], error: undefined });
    },
  );
});

test('a line of JSON Lines that is cut anywhere costs that record alone', async (t) => {
  await holds(record, fc.nat(), fc.nat(40), fc.nat(3), pieceSize, async (victim, cut, before, after, size) => {
    const whole = JSON.stringify(victim);
    const text = `${LEAD}${jsonLines(numbered(before + 1))}${whole.slice(0, 1 + (cut % (whole.length - 1)))}\n${jsonLines(numbered(after))}`;
    const { data, rejects, error } = await outcomeOf(fromSource(paged, inPieces(text, size)));
    t.deepEqual([data, rejects.length, error], [[...numbered(before + 1), ...numbered(after)], 1, undefined]);
  });
});

test('any table survives the way through CSV', async (t) => {
  const cell = fc
    .string({ unit: fc.constantFrom('a', 'é', '😀', '"', ',', ';', '\t', '\n', ' ', '=') })
    .map((text) => text.trim());
  await holds(fc.array(fc.tuple(cell, cell)), fc.constantFrom(',', ';', '\t'), async (rows, delimiter) => {
    const quote = (text) => (/["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text);
    const text = [['id', 'x', 'y'], ...rows.map((cells) => ['1', ...cells])].map((cells) =>
      cells.map(quote).join(delimiter),
    );
    const { data } = await outcomeOf(fromCsv(file(text.join('\r\n')), { columns: ['id'] }));
    t.deepEqual(
      data.map(({ x = '', y = '' }) => [x, y]),
      rows,
    );
  });
});

const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'{}[]",:\\\n\r<>;'))),
  { minLength: 1, maxLength: 4 },
);

function damaged(content, changes, keep) {
  let bytes = Buffer.from(content);
  for (const [place, removed, inserted] of changes) {
    const at = place % bytes.length;
    bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + removed)]);
  }
  return keep === null ? bytes : bytes.subarray(0, keep % bytes.length);
}

const PAGE = JSON.stringify(
  { data: { items: [{ id: 1, list: ['a\\"', { b: null }] }, 2] }, items: numbered(3) },
  undefined,
  1,
);
const ROWS = [
  ['Title', 'Day'],
  ['A', { attributes: 's="1"', xml: '<v>44839</v>', link: 'https://a.example/' }],
];

for (const [format, content, read] of [
  ['JSON Lines', jsonLines(numbered(40)), fromJson],
  ['pages', `${PAGE}\n${PAGE}`, (input) => fromSource(paged, input)],
  ['JSON under selectors', PAGE, (input) => fromJson(input, { selectors: ['data.*', 'data.items[0].list'] })],
  ['CSV', 'sep=;\nA title\nTitle;ISSN\n"a;""b""\nc";1\nd;2\n', fromCsv],
  ['UTF-16', Buffer.from('\ufeffa,b\r\n1,2\r\n', 'utf16le'), fromCsv],
  ['Turtle', '@prefix : <urn:> .\n:a :b [ :c "d"@en, (1 2) ] .\n:g { :a :b :c }', fromRdf],
  ['gzip', zlib.gzipSync(PAGE), fromJson],
  ['tar', tar({ [`${'long'.repeat(30)}.json`]: PAGE }, { longNames: 'pax' }), fromJson],
  ['zip', zip({ 'a.json': PAGE, 'b.json': PAGE }), fromJson],
  ['xlsx', xlsx({ a: ROWS }), fromCsv],
]) {
  test(`damaged ${format} gives records, rejects or an error that names the file, and never a crash`, async (t) => {
    await holds(edits, fc.option(fc.nat(), { freq: 2 }), async (changes, keep) => {
      const { error, summary, records, rejects, notices } = await outcomeOf(
        read(file(damaged(content, changes, keep))),
      );
      if (error) {
        t.true(error instanceof InputError, error.stack);
        const causes = [error, ...(error.cause?.errors ?? [])].map(({ cause }) => cause);
        t.false(
          causes.some((cause) => cause instanceof TypeError || cause instanceof RangeError),
          error.message,
        );
      } else {
        t.is(summary.read, records.length + rejects.length);
        t.true(summary.read > 0 || notices.length > 0);
      }
    });
  });
}

test('any text is a path or cell that is read, or is refused with a message', async (t) => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789[]."\'\\-/: aX', 'oct', '2024') });
  await holds(text, (value) => {
    const roundTrip = () => t.deepEqual(parsePath(formatPath(parsePath(value))), parsePath(value));
    for (const parse of [roundTrip, dateOf, flagOf, issnsOf]) {
      try {
        parse(value);
      } catch (error) {
        t.true(error instanceof RecordError || error instanceof UsageError, error.stack);
      }
    }
    return Promise.resolve();
  });
});
