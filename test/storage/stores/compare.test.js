import test from 'ava';
import { statement } from '#src/base/rdf/term';
import { differenceOf, isSame } from '#src/storage/stores/compare';

const timed = (text) =>
  statement(
    '<urn:s>',
    '<urn:p>',
    `"${text}"^^<http://www.w3.org/2001/XMLSchema#date${text.includes('T') ? 'Time' : ''}>`,
    '<urn:g>',
  );
const readsBack = (sent, kept) => isSame(differenceOf([timed(sent)], [timed(kept)]));

test('a time reads back if it was rounded to milliseconds or lost the minutes of its zone, and not otherwise', (t) => {
  t.true(readsBack('2025-06-01T10:00:07.123789', '2025-06-01T10:00:07.124'));
  t.true(readsBack('2025-12-31T23:59:59.9997Z', '2025-12-31T23:59:60.000Z'));
  t.true(readsBack('2025-06-01T10:00:07.1236+05:45', '2025-06-01T10:00:07.124+05:00'));
  t.true(readsBack('2025-06-01T10:00:00-03:30', '2025-06-01T10:00:00-03:00'));
  t.true(readsBack('2025-06-01+00:30', '2025-06-01Z'));
  t.false(readsBack('2025-06-01T10:00:07.123', '2025-06-01T10:00:07.126'));
  t.false(readsBack('2025-06-01T10:00:00+05:30', '2025-06-01T10:00:00+06:00'));
  t.false(readsBack('2025-06-01T10:00:00Z', '2025-06-01T10:30:00Z'));
  t.false(readsBack('2025-06-01', '2025-06-02'));
});
