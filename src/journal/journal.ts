import { answersOf } from './answers/index.js';
import type { FactContext, FactDescriptor } from './facts/descriptor.js';
import { DESCRIPTORS, NO_FACTS } from './facts/index.js';
import { gather, type Fact } from './gather.js';
import type { Disagreement, Journal } from './model.js';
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
  const views = inReadingOrder(records, linking.sources);
  const sources = sourcesOf(views, linking.sources);
  const labels = new Map(sources.map(({ pad, label }) => [pad, label]));
  const labelOf = (pad: string): string => labels.get(pad)!;

  const context = { records: views, linking };
  const name = journalName(views, linking.sources);
  const journal = { id, name, ...NO_FACTS };
  for (const [key, descriptor] of DESCRIPTORS)
    (journal as Record<string, unknown>)[key] =
      descriptor.derive?.(journal, rates) ?? factsOf(descriptor, context, labelOf);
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
    reasonsFor(views, linking, labelOf),
  );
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
