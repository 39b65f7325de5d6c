import type { Filter } from '../facts/descriptor.js';
import { DESCRIPTORS } from '../facts/index.js';
import { textList } from '../gather.js';
import type { UnifiedJournal } from '../unify/archive/run.js';

/** What a source may tell of a journal. */
export const TOPICS = DESCRIPTORS.flatMap(([, { coverage }]) => coverage ?? []);

export type Topic = string;

/** A facet's name and one of its values, as `license=CC BY`. */
export type Trait = string;

/** All that the filters ask of a journal. Many journals have the same one. */
export type Profile = readonly [
  traits: readonly Trait[],
  /** The traits of each way in which a copy may be archived. */
  routes: readonly (readonly Trait[])[],
  /** Each source, followed by the topics on which it speaks. */
  sources: readonly (readonly [string, ...Topic[]])[],
];

const INDEXED = DESCRIPTORS.filter(([, { filters, coverage }]) => filters ?? coverage).map(([, fact]) => ({
  fact,
  ofJournal: fact.filters?.filter(({ isOfRoute }) => !isOfRoute) ?? [],
  ofRoute: fact.filters?.filter(({ isOfRoute }) => isOfRoute) ?? [],
}));

/** A journal has a trait if any of its sources says so: no claim is voted away. */
export function profileOf(journal: UnifiedJournal): Profile {
  const { records, isSuspect, disputes } = journal;
  const traits = new Set<Trait>();
  const routes = new Map<string, Trait[]>();
  const sources = new Map<string, Set<Topic>>();
  if (isSuspect) traits.add('conflict=suspect');
  if (disputes.length > 0) traits.add('conflict=disagreement');

  for (const record of records) {
    const topics = sources.get(record.source) ?? new Set();
    sources.set(record.source, topics);
    for (const { fact, ofJournal, ofRoute } of INDEXED) {
      for (const value of fact.read(record, journal)) {
        if (fact.coverage) topics.add(fact.coverage.topic);
        for (const trait of traitsOf(value, ofJournal)) traits.add(trait);
        const route = traitsOf(value, ofRoute).sort();
        if (route.length > 0) routes.set(route.join(), route);
      }
    }
  }
  return [
    [...traits].sort(),
    [...routes.values()].sort(),
    [...sources.keys()].sort().map((source) => [source, ...[...sources.get(source)!].sort()]),
  ];
}

function traitsOf<Value>(value: Value, filters: readonly Filter<Value>[]): Trait[] {
  const traits: Trait[] = [];
  for (const filter of filters)
    for (const text of textList(filter.valuesOf(value))) traits.push(`${filter.name}=${text}`);
  return traits;
}
