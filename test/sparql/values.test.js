import test from 'ava';
import { DataFactory } from 'n3';
import { toValue } from '#src/sparql/values';

const value = (text, type) =>
  toValue(DataFactory.literal(text, DataFactory.namedNode(`http://www.w3.org/2001/XMLSchema#${type}`)));

test('a literal becomes the JavaScript value that holds it exactly', (t) => {
  for (const [text, type, expected] of [
    ['+007', 'int', 7],
    ['9007199254740991', 'integer', 9007199254740991],
    ['9007199254740993', 'unsignedLong', 9007199254740993n],
    ['-9007199254740992', 'negativeInteger', -9007199254740992n],
    ['1200.50', 'decimal', 1200.5],
    ['0.00000001', 'decimal', 1e-8],
    ['1.5E3', 'double', 1500],
    ['-INF', 'float', -Infinity],
    ['0', 'boolean', false],
    ['2024-02-29', 'date', new Date(Date.UTC(2024, 1, 29))],
    ['2024-01-01T01:00:00.120000+01:00', 'dateTime', new Date(Date.UTC(2024, 0, 1, 0, 0, 0, 120))],
  ]) {
    t.deepEqual(value(text, type), expected, text);
  }
});

test('a literal that would lose something, or is ill-formed, stays text', (t) => {
  for (const [text, type] of [
    ['0.12345678901234567890123', 'decimal'],
    ['9007199254740993', 'decimal'],
    [`1${'0'.repeat(400)}`, 'decimal'],
    ['2024-01-01T00:00:00.123456Z', 'dateTime'],
    ['2024-01-01T00:00:00', 'dateTime'],
    ['2023-02-30', 'date'],
    ['2023-13-01', 'date'],
    ['', 'integer'],
    ['0x10', 'double'],
    ['yes', 'boolean'],
    ['P6M', 'duration'],
    ['12', 'string'],
  ]) {
    t.is(value(text, type), text);
  }
});
