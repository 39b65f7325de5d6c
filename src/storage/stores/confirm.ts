import { setTimeout as sleep } from 'node:timers/promises';
import { excerpt } from '../../base/http/reply.js';
import { padText } from '../../pad/pad.js';
import { compactTerm } from '../../base/rdf/compact.js';
import type { Statement } from '../../base/rdf/term.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { compareWithStore, differsInPrecisionOnly } from './compare.js';
import { StoreError } from './errors.js';
import { parseUnits, type WriteUnit } from './write-unit.js';
import type { Store } from './store.js';

/** Queries may go to a replica that is a moment behind. */
const PAUSES_MS = [100, 1000];

/** How many of a batch's PADs are read back. */
export const SAMPLE_SIZE = 10;

/** Makes sure that what the store has just acknowledged can be read back: some answer 200 and keep nothing. */
export async function confirm(store: Store, batch: readonly WriteUnit[]): Promise<void> {
  const units = batch.slice(-SAMPLE_SIZE);
  let fault = await faultIn(store, units);
  for (const pause of PAUSES_MS) {
    if (fault) fault = await sleep(pause).then(() => faultIn(store, units));
  }
  if (fault) throw new StoreError(`${store.name} answered that it took a batch, but ${fault}. ${store.advice}`);
}

async function faultIn(store: Store, units: readonly WriteUnit[]): Promise<string | undefined> {
  if (units[0]!.id === undefined) {
    const last = parseUnits(padText(units.at(-1)!)).at(-1)!;
    return (await store.holdsProperty(last)) ? undefined : `it cannot be read back: ${describe(last)} is missing`;
  }
  const differences = await compareWithStore(store, units);
  const index = differences.findIndex((difference) => !differsInPrecisionOnly(difference));
  if (index === -1) return undefined;
  const { missing, extra, isAbsent } = differences[index]!;
  const { id } = units[index]!;
  if (isAbsent) return `it cannot be read back: nothing of ${id} was kept`;
  const detail = missing[0] ? `${describe(missing[0])} is missing` : `${describe(extra[0]!)} is still there`;
  return `${id} does not read back as it was sent: ${detail}`;
}

function describe({ subject, predicate, object }: Statement): string {
  return excerpt(`the statement ${[subject, predicate, object].map((term) => compactTerm(term, PREFIXES)).join(' ')}`);
}
