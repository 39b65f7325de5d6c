import { answersOf } from './answers/index.js';
import type { FactContext, FactDescriptor } from './facts/descriptor.js';
import { DESCRIPTORS, NO_FACTS } from './facts/index.js';
import { gather, type Fact } from './gather.js';
import type { Disagreement, Journal, JournalFacts } from './model.js';
import { Rates } from './rates.js';
import { reasonsFor } from './reasons.js';
import type { JournalRecord } from './record.js';
import { inReadingOrder, journalName, sourcesOf } from './sources.js';
import { findDisputes } from './unify/disagreements.js';
import { Linking } from './unify/linking.js';

/** Sets side by side what the source PADs of one journal say. */
export function describeJournal(
  id: string,
  records: readonly JournalRecord[],
  linking = new Linking(),
  rates = new Rates(),
): Journal {
  const { journal, sources, context, labelOf } = withFacts(DESCRIPTORS, { id, records, linking, rates });
  const disagreements = findDisputes(context).map(({ claims, ...matter }): Disagreement => ({
    ...matter,
    claims: gather(
      claims.map(({ pad, values }) => [values, labelOf(pad)] as const),
      String,
    ),
  }));
  return Object.assign(
    journal,
    { answers: answersOf(journal), sources, disagreements },
    reasonsFor(context.records, linking, labelOf),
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
    const { journal, sources } = withFacts(descriptors, input, {} as JournalFacts);
    return Object.assign(journal, { sources }) as JournalPart<keyof JournalFacts>;
  };
}

function withFacts(descriptors: typeof DESCRIPTORS, { id, records, linking, rates }: JournalInput, empty = NO_FACTS) {
  const views = inReadingOrder(records, linking.sources);
  const sources = sourcesOf(views, linking.sources);
  const labels = new Map(sources.map(({ pad, label }) => [pad, label]));
  const labelOf = (pad: string): string => labels.get(pad)!;

  const context = { records: views, linking };
  const journal = { id, name: journalName(views, linking.sources), ...empty };
  for (const [key, descriptor] of descriptors)
    (journal as Record<string, unknown>)[key] =
      descriptor.derive?.(journal, rates) ?? factsOf(descriptor, context, labelOf);
  return { journal, sources, context, labelOf };
}

function factsOf<Value>(
  descriptor: FactDescriptor<Value>,
  context: FactContext,
  labelOf: (pad: string) => string,
): Fact<Value>[] {
  const { sameness = plainKey, blend, order } = descriptor;
  const said: [Value, string][] = [];
  for (const record of context.records) {
    for (const value of descriptor.read(record, context)) said.push([value, labelOf(record.id)]);
  }
  // Telling sameness can be costly, and most facts stand alone.
  if (said.length < 2) return said.map(([value, source]) => ({ value, sources: [source] }));
  const facts = gather(said, sameness, blend);
  return order ? facts.sort((a, b) => order(a.value, b.value)) : facts;
}

const plainKey = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
