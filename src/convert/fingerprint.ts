import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readMappingFile } from '../pad/mapping.js';
import { DESCRIPTOR_FILE, readDescriptor } from '../ingest/source/descriptor.js';

type Fingerprint = Readonly<Record<string, string>>;

const MAPPING_FILE = /^(?:context\.jsonld|source\.toml|[^.].*\.(?:rq|ru|sparql|[cm]?js))$/i;

/** A hash of each file that decides what a source's records become. Line ends do not count. */
export async function fingerprintOf(folder: string): Promise<Fingerprint> {
  const names = fs.readdirSync(folder).filter((name) => MAPPING_FILE.test(name));
  const reader = names.includes(DESCRIPTOR_FILE) ? (await readDescriptor(folder)).reader : undefined;
  if (reader !== undefined) names.push(path.posix.normalize(reader));
  const hashOf = (name: string): string =>
    hash('sha256', readMappingFile(path.resolve(folder, name)).text.replaceAll('\r\n', '\n'), 'base64url');
  return Object.fromEntries(names.sort().map((name) => [name, hashOf(name)]));
}

/** Describes each file in which a worker's mapping differs from the flow's. */
export function differences(own: Fingerprint, wanted: Fingerprint): string[] {
  const names = Object.keys({ ...wanted, ...own }).filter((name) => own[name] !== wanted[name]);
  return names.sort().map((name) => `${name} ${!own[name] ? 'is missing' : !wanted[name] ? 'is extra' : 'differs'}`);
}
