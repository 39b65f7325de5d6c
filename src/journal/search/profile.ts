import { embargoMonths, isForFew } from '../routes.js';
import type { ArchivingPolicy, PadView } from '../../pad/view.js';
import type { UnifiedJournal } from '../unify/archive/run.js';
import { chargeClaims, openAccessClaims } from '../unify/disagreements.js';

/** What a source may tell of a journal. */
export const TOPICS = ['open-access', 'charge', 'license', 'archiving', 'review'] as const;

export type Topic = (typeof TOPICS)[number];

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

const LONGEST_EMBARGOES = Object.entries({ none: 0, '6m': 6, '12m': 12 });

/** A journal has a trait if any of its sources says so: no claim is voted away. */
export function profileOf({ views, isSuspect, disputes }: UnifiedJournal): Profile {
  const traits = new Set<Trait>();
  const routes = new Map<string, Trait[]>();
  const sources = new Map<string, Set<Topic>>();
  if (isSuspect) traits.add('conflict=suspect');
  if (disputes.length > 0) traits.add('conflict=disagreement');

  for (const view of views) {
    const topics = sources.get(view.source) ?? new Set();
    sources.set(view.source, topics);
    readPublishing(view, traits, topics);
    for (const policy of view.policies) {
      if (policy.kind === 'archiving') {
        topics.add('archiving');
        if (policy.permission !== 'allowed' && policy.permission !== 'mandatory') continue;
        const route = routeOf(policy);
        routes.set(route.join(), route);
      } else if (policy.kind === 'evaluation') {
        topics.add('review');
        if (policy.anonymity) traits.add(`anonymity=${policy.anonymity}`);
        for (const { of, isPublic } of policy.disclosures)
          if (of === 'reports' && isPublic) traits.add(`open_reports=${isPublic}`);
      }
    }
  }
  return [
    [...traits].sort(),
    [...routes.values()].sort(),
    [...sources.keys()].sort().map((source) => [source, ...[...sources.get(source)!].sort()]),
  ];
}

function readPublishing({ platform, policies: all }: PadView, traits: Set<Trait>, topics: Set<Topic>): void {
  const policies = all.filter((policy) => policy.kind === 'publication');
  for (const isOpen of openAccessClaims(policies)) {
    topics.add('open-access');
    traits.add(`open_access=${isOpen}`);
  }
  for (const hasCharge of chargeClaims(policies)) {
    topics.add('charge');
    if (!hasCharge) traits.add('no_charge=true');
  }
  for (const { licenses } of [platform, ...policies]) {
    for (const { name } of licenses) {
      topics.add('license');
      traits.add(`license=${name.replace(/^(CC\S*(?: [A-Z-]+)?) \d.*/, '$1')}`);
    }
  }
  for (const { copyrightOwners } of policies) for (const owner of copyrightOwners) traits.add(`copyright=${owner}`);
}

function routeOf(policy: ArchivingPolicy): Trait[] {
  const route: Trait[] = [];
  for (const version of policy.versions) route.push(`version=${version}`);
  for (const location of policy.locations) route.push(`location=${location}`);
  const months = monthsOf(policy);
  for (const [embargo, most] of LONGEST_EMBARGOES) if (months <= most) route.push(`embargo=${embargo}`);
  if (!policy.hasOpenAccessFee && !isForFew(policy)) route.push('unrestricted=true');
  return route.sort();
}

/** Sherpa leaves the embargo out where there is none, so a route that names none passes as having none. */
function monthsOf(policy: ArchivingPolicy): number {
  const isNamed = policy.embargo !== undefined || policy.conditions.some((each) => each.startsWith('Embargo of'));
  return embargoMonths(policy) ?? (isNamed ? Infinity : 0);
}
