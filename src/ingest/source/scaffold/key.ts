import { crc32 } from 'node:zlib';
import { looseName } from '../../input/table/header.js';
import type { Json } from '../../../base/json.js';
import { keyReader } from '../../../pad/key.js';
import type { Field } from './fields.js';
import type { Recognised } from './recognise.js';

const ID_NAME = /^(?:(?:journal|source|title|record|publication|serial|zdb)?(?:id|identifier)|uuid|uri|key|code)$/;
const MOST_EXTRAS = 12;

export interface KeyChoice {
  readonly key: readonly string[];
  /** Whether every record has it, and no two that differ have the same. */
  readonly isUnique: boolean;
}

/** The first likely key that holds for all records. `records` is called for each pass over them. */
export async function chooseKey(
  fields: readonly Field[],
  { title, issns }: Recognised,
  pathOf: (field: Field) => string,
  records: () => AsyncIterable<Json>,
): Promise<KeyChoice | undefined> {
  const hasValues = fields.some(({ values }) => values > 0);
  const usable = fields.filter(
    ({ isRepeated, children, values }) => !isRepeated && children.size === 0 && (values > 0 || !hasValues),
  );
  if (usable.length === 0) return undefined;
  const ids = usable.filter(({ path }) => path.length === 1 && ID_NAME.test(looseName(path[0]!)));
  const numbers = usable.filter((field) => issns.some((issn) => issn.field === field));
  const both = [...numbers, ...usable.filter((field) => field === title)];
  const extras = usable.filter((field) => !both.includes(field)).slice(0, MOST_EXTRAS);

  // The fewer fields a key has, the fewer corrections of the data give a record a new id.
  for (const round of [[...ids.map((id) => [id]), numbers, both], extras.map((extra) => [...both, extra]), [usable]]) {
    const keys = round.filter((key) => key.length > 0).map((key) => key.map(pathOf));
    const key = await firstUnique(keys, records());
    if (key) return { key, isUnique: true };
  }
  return { key: usable.map(pathOf), isUnique: false };
}

async function firstUnique(keys: readonly string[][], records: AsyncIterable<Json>): Promise<string[] | undefined> {
  let trials = keys.map((key) => ({ key, read: keyReader(key), seen: new Map<string, number>() }));
  for await (const record of records) {
    // A record that is simply there twice is no fault of the key.
    const content = crc32(JSON.stringify(record));
    trials = trials.filter(({ read, seen }) => {
      try {
        const value = read(record);
        return content === (seen.get(value) ?? seen.set(value, content).get(value));
      } catch {
        return false;
      }
    });
    if (trials.length === 0) break;
  }
  return trials[0]?.key;
}
