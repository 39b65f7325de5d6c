import { RecordError } from '../../base/errors.js';
import { selectorReader } from '../input/json/reader.js';
import { parsePath, type PathStep, valueAt } from '../../base/json-path.js';
import type { Reader } from '../input/reader.js';
import { readAnyTable } from '../input/table/any-table.js';
import { issnsOf } from '../input/table/cells.js';
import { listOf } from '../input/wrong-file.js';
import { asList, isJsonObject, type Json, type JsonObject } from '../../base/json.js';
import type { Descriptor } from './descriptor.js';

type Settings = Pick<Descriptor, 'key' | 'selector' | 'sheet' | 'delimiter' | 'issns' | 'rename' | 'reader'>;

/** The reader of a source that has none of its own. It takes JSON, CSV and xlsx; `terms` are the context's. */
export function defaultReader(
  settings: Settings,
  terms: readonly string[] = [],
): Required<Pick<Reader, 'read' | 'shape'>> {
  const { selector, sheet, delimiter } = settings;
  const renamed = new Map(Object.entries(settings.rename ?? {}));
  const issnPaths = (settings.issns ?? []).map(parsePath);
  // A source's own `shape` may be what makes the key, so then no file can be refused for lacking it.
  const key = settings.reader === undefined ? settings.key : [];
  const keyPaths = key.map(parsePath);

  const hasKey = (record: Json): boolean => {
    const tidied = tidy(record, renamed);
    return isJsonObject(record) && (key.length === 0 || keyPaths.some((steps) => valueAt(tidied, steps) !== undefined));
  };
  const json = selectorReader(selector, key.length > 0 ? `records with ${listOf(key)}` : 'records', hasKey);

  const inFile = (name: string): string => [...renamed].find(([, to]) => to === name)?.[0] ?? name;
  const columns = keyPaths.map(([column]) => inFile(String(column)));
  const table = { columns, spellings: terms.map(inFile), sheet, delimiter, skipsNotes: true };
  return {
    read: (file, context) => (file.kind === 'json' ? json.read(file, context) : readAnyTable(file, context, table)),
    shape(record) {
      if (!isJsonObject(record)) throw new RecordError('the record is not a JSON object');
      const tidied = tidy(record, renamed) as JsonObject;
      for (const [field = '', ...rest] of keyPaths) {
        // A data frame writes 7 as 7.0 once its column has a gap, which must not give the record a new PAD.
        const id = tidied[field];
        if (rest.length === 0 && typeof id === 'string' && /^\d+\.0$/.test(id)) tidied[field] = id.slice(0, -2);
      }
      return issnPaths.reduce(withIssnsAt, tidied);
    },
  };
}

/** A copy with its keys renamed and its texts trimmed, and without nulls and empty texts, which say nothing. */
function tidy(value: Json | undefined, renamed: ReadonlyMap<string, string>): Json | undefined {
  if (typeof value === 'string') return value.trim() || undefined;
  if (Array.isArray(value)) return value.map((item) => tidy(item, renamed)).filter((item) => item !== undefined);
  if (!isJsonObject(value)) return value ?? undefined;
  const entries = Object.entries(value).map(([key, inner]) => [renamed.get(key) ?? key, tidy(inner, renamed)] as const);
  return Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
}

function withIssnsAt(value: Json, [step, ...rest]: readonly PathStep[]): Json {
  if (step === undefined)
    return asList(value).flatMap((item): Json[] => (typeof item === 'object' ? [item] : issnsOf(String(item))));
  if (Array.isArray(value)) {
    if (typeof step === 'string') return value.map((item) => withIssnsAt(item, [step, ...rest]));
    return value.map((item, index) => (index === step ? withIssnsAt(item, rest) : item));
  }
  if (!isJsonObject(value) || !Object.hasOwn(value, step)) return value;
  return { ...value, [step]: withIssnsAt(value[step]!, rest) };
}
