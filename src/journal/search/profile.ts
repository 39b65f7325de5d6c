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

/** A journal has a trait if any of its sources says so, or if the answer does for a fact that has one. */
export function profileOf(journal: UnifiedJournal): Profile {
  const { records, isSuspect, disputes } = journal;
  const traits = new Set<Trait>();
  const routes = new Map<string, Trait[]>();
  const sources = new Map<string, Set<Topic>>();
  if (isSuspect) traits.add('conflict=suspect');
  if (disputes.length > 0) traits.add('conflict=disagreement');

  const add = (value: unknown, { ofJournal, ofRoute }: (typeof INDEXED)[number]): void => {
    for (const trait of traitsOf(value, ofJournal)) traits.add(trait);
    const route = traitsOf(value, ofRoute).sort();
    if (route.length > 0) routes.set(route.join(), route);
  };
  for (const indexed of INDEXED) for (const value of indexed.fact.searched?.(journal) ?? []) add(value, indexed);
  for (const record of records) {
    const topics = sources.get(record.source) ?? new Set();
    sources.set(record.source, topics);
    for (const indexed of INDEXED) {
      const { coverage, searched } = indexed.fact;
      for (const value of indexed.fact.read(record, journal)) {
        if (coverage) topics.add(coverage.topic);
        if (!searched) add(value, indexed);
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
