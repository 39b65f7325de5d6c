// Reads the real records with none of padflow's code, to check its PADs against.
import fs from 'node:fs';
import zlib from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { sample } from '../helpers/files.js';

export const sampleFiles = (source) =>
  fs
    .readdirSync(sample(source))
    .filter((name) => name !== 'SOURCES.tsv')
    .map((name) => sample(source, name));

function firstTarFile(bytes) {
  const size = parseInt(bytes.toString('latin1', 124, 136), 8);
  const isFile = bytes.toString('latin1', 156, 157) === '0';
  return isFile ? bytes.subarray(512, 512 + size) : firstTarFile(bytes.subarray(512 + Math.ceil(size / 512) * 512));
}

export function rawJson(path) {
  let bytes = fs.readFileSync(path);
  if (path.endsWith('.gz')) bytes = zlib.gunzipSync(bytes);
  if (path.endsWith('.tar.gz')) bytes = firstTarFile(bytes);
  const text = bytes.toString().trim();
  const documents = /jsonl$|part_/.test(path) ? text.split('\n') : [text];
  return documents
    .map((each) => JSON.parse(each))
    .flatMap((value) => value.items ?? value.results ?? (value.entities && Object.values(value.entities)) ?? value);
}

export const rawCsv = (path) => parse(fs.readFileSync(path), { columns: true });

function unzip(bytes, wanted) {
  const end = bytes.lastIndexOf('PK\x05\x06');
  for (let at = bytes.readUInt32LE(end + 16); at < end;) {
    const [name, extra, comment] = [28, 30, 32].map((offset) => bytes.readUInt16LE(at + offset));
    if (bytes.toString('utf8', at + 46, at + 46 + name) === wanted) {
      const local = bytes.readUInt32LE(at + 42);
      const start = local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
      return zlib.inflateRawSync(bytes.subarray(start, start + bytes.readUInt32LE(at + 20))).toString();
    }
    at += 46 + name + extra + comment;
  }
  throw new Error(`no ${wanted}`);
}

/** The first worksheet: for each row's number, its cells by their letters. */
export function rawSheet(path) {
  const bytes = fs.readFileSync(path);
  const strings = [...unzip(bytes, 'xl/sharedStrings.xml').matchAll(/<si>(.*?)<\/si>/gs)].map(([, text]) =>
    text
      .replace(/<[^>]*>/g, '')
      .replaceAll('&apos;', "'")
      .replaceAll('&amp;', '&'),
  );
  const rows = [];
  const cell = /<c r="([A-Z]+)(\d+)"([^>/]*)>(?:<f[^>]*>[^<]*<\/f>)?<v>([^<]*)/g;
  for (const [, column, row, attributes, value] of unzip(bytes, 'xl/worksheets/sheet1.xml').matchAll(cell)) {
    (rows[row] ??= {})[column] = attributes.includes('t="s"') ? strings[value].trim() : value;
  }
  return rows;
}
