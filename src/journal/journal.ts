import { answersOf } from './answers/index.js';
import type { FactContext, FactDescriptor } from './facts/descriptor.js';
import { DESCRIPTORS, NO_FACTS } from './facts/index.js';
import { gather, type Fact } from './gather.js';
import type { Disagreement, Journal, JournalFacts } from './model.js';
import { Rates } from './rates.js';
import { reasonsFor } from './reasons.js';
import type { JournalRecord } from './record.js';
import { inReadingOrder, journalName, sourcesOf } from './sources.js';
import { findDisputes, type Dispute } from './unify/disagreements.js';
import { Linking } from './unify/linking.js';

const NO_RATES = new Rates();
const NO_REASONS = { suspicions: [], links: [], overrides: [] };

/** Sets side by side what the source PADs of one journal say. */
export function describeJournal(
  id: string,
  records: readonly JournalRecord[],
  linking = new Linking(),
  rates = NO_RATES,
): Journal {
  const input = { id, records: inReadingOrder(records, linking.sources), linking, rates };
  return withAnswers(DESCRIPTORS, input, { disputes: findDisputes(input), hasReasons: true });
}

/** The table shows no other fact, and works out the changing ones when it is written. */
const IN_TABLE = DESCRIPTORS.filter(([, { columns, derive }]) => columns && !derive);

/** A journal as far as its row of the table needs it, from what `unify` has found. The records are in reading order. */
export function describeForTable(
  id: string,
  { records, linking, disputes, isSuspect }: FactContext & { disputes: readonly Dispute[]; isSuspect: boolean },
): Journal {
  return withAnswers(IN_TABLE, { id, records, linking, rates: NO_RATES }, { disputes, hasReasons: isSuspect });
}

function withAnswers(
  descriptors: typeof DESCRIPTORS,
  input: JournalInput,
  { disputes, hasReasons }: { disputes: readonly Dispute[]; hasReasons: boolean },
): Journal {
  const { journal, sources, labelOf } = withFacts(descriptors, input);
  const disagreements = disputes.map(({ claims, ...matter }): Disagreement => ({
    ...matter,
    claims: gather(
      claims.map(({ pad, values }) => [values, labelOf(pad)] as const),
      String,
    ),
  }));
  return Object.assign(
    journal,
    { answers: answersOf(journal), sources, disagreements },
    hasReasons ? reasonsFor(input.records, input.linking, labelOf) : NO_REASONS,
  );
}

/** A journal with only some of its facts, and without what follows from them. */
export type JournalPart<Key extends keyof JournalFacts> = Pick<Journal, Key | 'id' | 'name' | 'sources'>;

/** All that a journal is described from. */
export interface JournalInput {
  readonly id: string;
  readonly records: readonly JournalRecord[];
  readonly linking: Linking;
  readonly rates: Rates;
}

/** For a task that reads very many journals, and needs few of their facts. */
export function partReader<Key extends keyof JournalFacts>(
  keys: readonly Key[],
): (input: JournalInput) => JournalPart<Key> {
  const descriptors = DESCRIPTORS.filter(([key]) => keys.includes(key as Key));
  return (input) => {
    const records = inReadingOrder(input.records, input.linking.sources);
    const { journal, sources } = withFacts(descriptors, { ...input, records }, {} as JournalFacts);
    return Object.assign(journal, { sources }) as JournalPart<keyof JournalFacts>;
  };
}

/** The records are in reading order. */
function withFacts(descriptors: typeof DESCRIPTORS, { id, records, linking, rates }: JournalInput, empty = NO_FACTS) {
  const sources = sourcesOf(records, linking.sources);
  const labels = new Map(sources.map(({ pad, label }) => [pad, label]));
  const labelOf = (pad: string): string => labels.get(pad)!;

  const context = { records, linking };
  const journal = { id, name: journalName(records, linking.sources), ...empty };
  for (const [key, descriptor] of descriptors)
    (journal as Record<string, unknown>)[key] =
      descriptor.derive?.(journal, rates) ?? factsOf(descriptor, context, labelOf);
  return { journal, sources, labelOf };
}

function factsOf<Value>(
  descriptor: FactDescriptor<Value>,
  context: FactContext,
  labelOf: (pad: string) => string,
): Fact<Value>[] {
  const said: [Value, string][] = [];
  for (const record of context.records) {
    for (const value of descriptor.read(record, context)) said.push([value, labelOf(record.id)]);
  }
  // Telling sameness can be costly, and most facts stand alone.
  if (said.length < 2) return said[0] ? [{ value: said[0][0], sources: [said[0][1]] }] : [];
  const { sameness = plainKey, blend, order } = descriptor;
  const facts = gather(said, sameness, blend);
  return order ? facts.sort((a, b) => order(a.value, b.value)) : facts;
}

const plainKey = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
