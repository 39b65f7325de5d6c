import { DAY_MS } from '../../base/days.js';
import { instantOf } from '../../pad/dates.js';
import { canonicalLiteral } from '../../pad/literals.js';
import { graphsOf, padText } from '../../pad/pad.js';
import { formatStatement } from '../../base/rdf/nquads.js';
import { datatypeOf, iri, isLiteral, valueOf, type Statement, type Term } from '../../base/rdf/term.js';
import { expand } from '../../base/rdf/vocabulary.js';
import { parseUnits, type WriteUnit } from './write-unit.js';
import type { Store } from './store.js';

/** How a PAD in a store differs from the one that should be there. */
export interface Difference {
  readonly missing: readonly Statement[];
  /** Statements that should not be there, or not twice. */
  readonly extra: readonly Statement[];
  /** The store has nothing in any of the PAD's graphs. */
  readonly isAbsent: boolean;
}

const NUMBERS = new Set((['integer', 'decimal', 'double', 'float'] as const).map((name) => expand(`xsd:${name}`)));
const DATE = expand('xsd:date');
const DATE_TIME = expand('xsd:dateTime');

const isTyped = (object: Term): boolean => isLiteral(object) && object.endsWith('>');

/**
 * A key under which a term equals itself after a round trip through any store. Stores respell typed literals, move
 * times to UTC, and keep only milliseconds of a time and about twelve digits of a fraction.
 */
function valueKey(object: Term): string {
  if (!isTyped(object)) return object;
  const canonical = canonicalLiteral(object) ?? object;
  const datatype = datatypeOf(canonical);
  const text = valueOf(canonical);
  let value = NaN;
  if (NUMBERS.has(datatype)) {
    const number = Number(text);
    value = Number.isInteger(number) ? number : Number(number.toPrecision(12));
  } else if (datatype === DATE_TIME) {
    value = instantOf(text);
  } else if (datatype === DATE) {
    value = Math.floor(Date.parse(`${text.slice(0, 10)}T00:00:00${text.slice(10) || 'Z'}`) / DAY_MS);
  }
  return Number.isNaN(value) ? canonical : `${NUMBERS.has(datatype) ? 'number' : datatype} ${value}`;
}

export function differenceOf(wanted: readonly Statement[], found: readonly Statement[]): Difference {
  const keyOf = (each: Statement): string => formatStatement({ ...each, object: valueKey(each.object) });
  // The store may merge two statements that have the same key, or keep both.
  const allowed = new Map<string, number>();
  const missing = new Map<string, Statement>();
  for (const each of wanted) {
    const key = keyOf(each);
    allowed.set(key, (allowed.get(key) ?? 0) + 1);
    missing.set(key, each);
  }
  const extra = found.filter((each) => {
    const key = keyOf(each);
    const left = allowed.get(key) ?? 0;
    allowed.set(key, left - 1);
    missing.delete(key);
    return left <= 0;
  });
  const unexplained = extra.filter((each) => {
    const originals = [...(isTime(each) ? missing : [])].filter(([, sent]) => isCoarserTime(each, sent));
    for (const [key] of originals) missing.delete(key);
    return originals.length === 0;
  });
  return { missing: [...missing.values()], extra: unexplained, isAbsent: found.length === 0 };
}

const isTime = ({ object }: Statement): boolean => isTyped(object) && [DATE, DATE_TIME].includes(datatypeOf(object));

/** Whether `kept` is `sent` with its seconds rounded to milliseconds or its zone cut to hours, as QLever keeps times. */
function isCoarserTime(kept: Statement, sent: Statement): boolean {
  if (kept.subject !== sent.subject || kept.predicate !== sent.predicate || kept.graph !== sent.graph) return false;
  if (!isTime(sent) || datatypeOf(sent.object) !== datatypeOf(kept.object)) return false;
  const [keptText, sentText] = [valueOf(kept.object), valueOf(sent.object)];
  const spellings = [sentText, sentText.replace(/(?<=[+-]\d\d:)\d\d$/, '00')];
  return spellings.some((text) => Math.abs(millisecondsOf(text) - millisecondsOf(keptText)) <= 1);
}

/** Unlike `Date.parse`, this takes the 60 seconds that rounding makes of 59.9996. */
function millisecondsOf(text: string): number {
  const [, day, minute = '00:00', seconds = '0', zone = 'Z'] =
    /^(.+?)(?:T(\d\d:\d\d):([\d.]+))?(Z|[+-]\d\d:\d\d)?$/.exec(text) ?? [];
  return Date.parse(`${day}T${minute}:00${zone}`) + Number(seconds) * 1000;
}

export function isSame({ missing, extra }: Difference): boolean {
  return missing.length === 0 && extra.length === 0;
}

/** Whether only the values of typed literals differ, which a store may round. Times are already compared loosely. */
export function differsInPrecisionOnly({ missing, extra }: Difference): boolean {
  const isApproximable = ({ object }: Statement): boolean => isTyped(object) && datatypeOf(object) !== DATE_TIME;
  return missing.length === extra.length && missing.every(isApproximable);
}

/** The statements that the store has for each of these PADs. */
export async function statementsOfPads(store: Store, ids: readonly string[]): Promise<Statement[][]> {
  const lists = ids.map((): Statement[] => []);
  const listOf = new Map(ids.flatMap((id, index) => graphsOf(id).map((graph) => [iri(graph), lists[index]!] as const)));
  for (const each of await store.statementsIn(ids.flatMap(graphsOf))) listOf.get(each.graph)?.push(each);
  return lists;
}

/** Reads PADs back, and says for each how the store differs. A removal should have left nothing. */
export async function compareWithStore(store: Store, units: readonly WriteUnit[]): Promise<Difference[]> {
  const found = await statementsOfPads(
    store,
    units.map(({ id }) => id!),
  );
  return units.map((unit, index) => differenceOf(parseUnits(padText(unit)), found[index]!));
}
