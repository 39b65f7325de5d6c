import type { ArchivingPolicy, Organisation, PadView, Policy } from '../pad/view.js';
import { chargeClaims, findDisputes, openAccessClaims } from './unify/disagreements.js';
import { keyOf } from './unify/keys.js';
import { Linking } from './unify/linking.js';
import { foldName } from './unify/names.js';
import type { Disagreement, Fact, Journal, JournalIdentifier } from './model.js';
import { byScheme, reasonsFor } from './reasons.js';
import { byEase } from './routes.js';
import { inReadingOrder, journalName, sourcesOf } from './sources.js';

const VERSIONS = ['submitted', 'accepted', 'published'];

/** Sets side by side what the source PADs of one journal say. */
export function describeJournal(id: string, records: readonly PadView[], linking = new Linking()): Journal {
  const views = inReadingOrder(records, linking.sources);
  const sources = sourcesOf(views, linking.sources);
  const labels = new Map(sources.map(({ pad, label }) => [pad, label]));
  const labelOf = (pad: string): string => labels.get(pad)!;

  const facts = <Value>(
    valuesOf: (view: PadView) => readonly Value[],
    sameness: (value: Value) => string = String,
    blend?: (kept: Value, other: Value) => Value,
  ): Fact<Value>[] => {
    const said: [Value, string][] = [];
    for (const view of views) for (const value of valuesOf(view)) said.push([value, labelOf(view.id)]);
    // Telling sameness can be costly, and most facts stand alone.
    return said.length < 2
      ? said.map(([value, source]) => ({ value, sources: [source] }))
      : gather(said, sameness, blend);
  };
  const policies = <Kind extends Policy['kind']>(kind: Kind): Fact<Policy & { kind: Kind }>[] =>
    facts(
      (view) => policiesOfKind(view, kind),
      (policy) => JSON.stringify({ ...policy, iri: undefined }),
    );

  const names = facts(({ platform }) => platform.names, plainName);
  const known = new Set(names.map(({ value }) => plainName(value)));
  return {
    id,
    name: journalName(views, linking.sources),
    names,
    alternateNames: facts(
      ({ platform }) => platform.alternateNames.filter((name) => !known.has(plainName(name))),
      plainName,
    ),
    identifiers: facts((view) => identifiersOf(view, linking), keyOf, blendIdentifiers).sort((a, b) =>
      byScheme(keyOf(a.value), keyOf(b.value)),
    ),
    urls: facts(({ platform }) => platform.urls, plainUrl),
    types: facts(({ platform }) => platform.types, plainName),
    keywords: facts(({ platform }) => platform.keywords, plainName),
    publishers: facts(({ platform }) => platform.publishers, plainOrganisation, blendOrganisations),
    societies: facts(({ platform }) => platform.societies, plainOrganisation, blendOrganisations),
    openAccess: facts((view) => openAccessClaims(policiesOfKind(view, 'publication'))),
    hasCharge: facts((view) => chargeClaims(policiesOfKind(view, 'publication'))),
    licenses: facts(
      (view) => [view.platform, ...policiesOfKind(view, 'publication')].flatMap(({ licenses }) => licenses),
      ({ name }) => name,
    ),
    publishing: policies('publication'),
    archiving: policies('archiving').sort(
      (a, b) => versionRank(a.value) - versionRank(b.value) || byEase(a.value, b.value),
    ),
    review: policies('evaluation'),
    otherPolicies: policies('other'),
    sources,
    disagreements: findDisputes(views).map(({ claims, ...matter }): Disagreement => ({
      ...matter,
      claims: gather(
        claims.map(({ pad, values }) => [values, labelOf(pad)] as const),
        String,
      ),
    })),
    ...reasonsFor(views, linking, labelOf),
  };
}

/** Makes one fact of values that are the same. The first spelling is kept. */
export function gather<Value>(
  said: Iterable<readonly [value: Value, source: string]>,
  sameness: (value: Value) => string,
  blend: (kept: Value, other: Value) => Value = (kept) => kept,
): Fact<Value>[] {
  const facts = new Map<string, { value: Value; sources: Set<string> }>();
  for (const [value, source] of said) {
    const key = sameness(value);
    const fact = facts.get(key);
    facts.set(key, {
      value: fact ? blend(fact.value, value) : value,
      sources: (fact?.sources ?? new Set<string>()).add(source),
    });
  }
  return [...facts.values()].map(({ value, sources }) => ({ value, sources: [...sources] }));
}

export type Texts = string | undefined | readonly (string | undefined)[];

/** Each distinct text that some facts give, with all the sources behind it. */
export function gatherTexts<Value>(facts: readonly Fact<Value>[], textsOf: (value: Value) => Texts): Fact<string>[] {
  const said: [text: string, source: string][] = [];
  for (const { value, sources } of facts) {
    const texts = textsOf(value);
    for (const text of typeof texts === 'object' ? texts : [texts]) {
      if (text) for (const source of sources) said.push([text, source]);
    }
  }
  return gather(said, String);
}

function policiesOfKind<Kind extends Policy['kind']>({ policies }: PadView, kind: Kind): (Policy & { kind: Kind })[] {
  return policies.filter((policy): policy is Policy & { kind: Kind } => policy.kind === kind);
}

function identifiersOf({ id, source, identifiers }: PadView, linking: Linking): JournalIdentifier[] {
  return identifiers.map(({ scheme, value, role }) => ({
    scheme,
    value,
    isElectronic: role === 'electronic',
    isLinking: role === 'linking',
    isIgnored: linking.isIgnored(keyOf({ scheme, value }), { id, source }),
  }));
}

function blendIdentifiers(kept: JournalIdentifier, other: JournalIdentifier): JournalIdentifier {
  if (kept.isIgnored !== other.isIgnored) return kept.isIgnored ? other : kept;
  return {
    ...kept,
    isElectronic: kept.isElectronic || other.isElectronic,
    isLinking: kept.isLinking || other.isLinking,
  };
}

const plainName = (name: string): string => foldName(name) || name;
const plainUrl = (url: string): string => url.replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
const plainOrganisation = ({ name, url, country }: Organisation): string => plainName(name ?? url ?? country ?? '');

function blendOrganisations(kept: Organisation, other: Organisation): Organisation {
  return { name: kept.name, url: kept.url ?? other.url, country: kept.country ?? other.country };
}

function versionRank({ permission, versions }: ArchivingPolicy): number {
  if (permission === 'prohibited') return VERSIONS.length + 1;
  return VERSIONS.includes(versions[0]!) ? VERSIONS.indexOf(versions[0]!) : VERSIONS.length;
}
