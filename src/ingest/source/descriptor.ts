import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UsageError } from '../../base/errors.js';
import { parsePath } from '../../base/json-path.js';
import { isJsonObject } from '../../base/json.js';
import { readMappingFile } from '../../pad/mapping.js';
import { withScheme } from '../../pad/values.js';
import { isValidIri } from '../../base/rdf/iri.js';
import { didYouMean } from '../../base/text.js';

export const DESCRIPTOR_FILE = 'source.toml';

/** A source's name is also its folder under the data folder, where these have another use. */
export const RESERVED_NAMES = ['all', 'archive', 'demo', 'rejects'];

/** What `source.toml` says. */
export interface Descriptor {
  readonly key: readonly string[];
  readonly name?: string;
  readonly title?: string;
  readonly creator?: string;
  readonly license?: string;
  readonly input?: string;
  readonly selector?: readonly string[];
  readonly sheet?: string;
  readonly delimiter?: string;
  readonly issns?: readonly string[];
  readonly rename?: Readonly<Record<string, string>>;
  readonly reader?: string;
  readonly harvester?: string;
}

function text(value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new UsageError('must be a text in quotes, and not an empty one');
}

function paths(value: unknown): string[] {
  const list = [value].flat().map(text);
  list.forEach(parsePath);
  return list;
}

const CHECKS: { [Key in keyof Descriptor]-?: (value: unknown) => Descriptor[Key] } = {
  key: paths,
  title: text,
  license: text,
  input: text,
  selector: paths,
  sheet: text,
  delimiter: text,
  issns: paths,
  reader: text,
  harvester: text,
  name(value) {
    if (/^[a-z\d][a-z\d_-]{0,63}$/.test(text(value))) return text(value);
    throw new UsageError('must be made of small letters, digits and hyphens');
  },
  creator(value) {
    if (isValidIri(withScheme(text(value)))) return text(value);
    throw new UsageError('must be a URL, such as "https://library.example.org"');
  },
  rename(value) {
    if (!isJsonObject(value)) throw new UsageError('must be a table of "old name" = "new name"');
    return Object.fromEntries(Object.entries(value).map(([from, to]) => [from, text(to)]));
  },
};

export async function readDescriptor(folder: string): Promise<Descriptor> {
  const file = path.join(folder, DESCRIPTOR_FILE);
  if (!fs.existsSync(file)) {
    throw new UsageError(
      `${folder} is not a source, as it has no ${DESCRIPTOR_FILE}. Write one with: padflow init --source=${folder} --input=FILE`,
    );
  }
  const entries = Object.entries(await parse(file)).map(([key, value]) => {
    if (!Object.hasOwn(CHECKS, key)) {
      throw new UsageError(`${file}: there is no setting "${key}".${didYouMean(key, Object.keys(CHECKS))}`);
    }
    try {
      return [key, CHECKS[key as keyof Descriptor](value)];
    } catch (cause) {
      throw new UsageError(`${file}: "${key}": ${messageOf(cause)}`, { cause });
    }
  });
  const descriptor = Object.fromEntries(entries) as Partial<Descriptor>;
  if (!descriptor.key?.length) throw new UsageError(`${file}: "key" is needed: the field that tells records apart`);
  return { ...descriptor, key: descriptor.key };
}

async function parse(file: string): Promise<Record<string, unknown>> {
  const toml = await import('smol-toml');
  try {
    return toml.parse(readMappingFile(file).text);
  } catch (cause) {
    if (!(cause instanceof toml.TomlError)) throw cause;
    throw new UsageError(`${file}:${cause.line}:${cause.column}: ${cause.message.split('\n')[0]}`, { cause });
  }
}

/** The name that a source has if its descriptor gives none. */
export function nameOfFolder(folder: string): string {
  const base = path.basename(path.resolve(folder)).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = base.replace(/[^a-z\d_]+/g, '-').replace(/^[-_]+|-+$/g, '');
  // Two folders named in another script must not come out alike.
  if (name === '' || /(?![a-z])\p{L}/u.test(base)) {
    return `${name.slice(0, 50) || 'source'}-${createHash('sha256').update(base).digest('hex').slice(0, 6)}`;
  }
  return name.slice(0, 60);
}
