import type { ArchivingPolicy, PolicyTerms } from '../pad/view.js';
import { compareRanks } from './unify/ranks.js';
import type { Fact } from './model.js';
import { describeLocation } from './wording.js';

// The model keeps who may take a route, and the places that it names, as conditions with these openings.
const RESTRICTION = /^(?:Only for (funder|subject)|Prerequisite): (.*)/s;
const NAMED_PLACE = /^Named (repository|academic social network): (.*)/s;

const FOR_RESEARCH_ARTICLES = 'for research articles';
const PREREQUISITES = new Map([
  ['when research article', FOR_RESEARCH_ARTICLES],
  ['requires publisher permission', "with the publisher's permission"],
]);

/** Places that take in an institution's own repository. */
const OWN_REPOSITORY =
  /^(?:any_(?:website|repository)|non_commercial_(?:website|repository)|.*institutional_repository)$/;

/** What narrows a route, each to follow "only": `for some funders`, `when required by law`. */
export function restrictionsOf({ conditions }: PolicyTerms): string[] {
  return [...new Set(conditions.flatMap((condition) => restrictionIn(condition) ?? []))];
}

function restrictionIn(condition: string): string | undefined {
  const match = RESTRICTION.exec(condition);
  if (!match) return undefined;
  const [, kind, what = ''] = match;
  if (kind) return `for some ${kind}s`;
  return PREREQUISITES.get(what) ?? (what.startsWith('when ') ? what : `on the condition "${what}"`);
}

/** Whether the ordinary author of a research article cannot take a route. */
export function isForFew({ conditions }: PolicyTerms): boolean {
  return conditions.some((condition) => (restrictionIn(condition) ?? FOR_RESEARCH_ARTICLES) !== FOR_RESEARCH_ARTICLES);
}

/** Where a copy may go, with the repositories and networks that the policy names in place of "named repository". */
export function placesOf({ locations, conditions }: ArchivingPolicy): string[] {
  const named = conditions.map((condition) => NAMED_PLACE.exec(condition)).filter((match) => match !== null);
  const spelledOut = new Set(named.map(([, kind]) => `named ${kind}`));
  return [
    ...locations.map(describeLocation).filter((place) => !spelledOut.has(place)),
    ...named.map(([, , name]) => name!),
  ];
}

/** The conditions that name no place, with many funders or subjects made one line, and those lines first. */
export function conditionsOf({ conditions }: PolicyTerms): string[] {
  const listed = (opening: string): string[] => {
    const items = conditions.filter((each) => each.startsWith(opening)).map((each) => each.slice(opening.length));
    return items.length > 0 ? [opening + items.join('; ')] : [];
  };
  return [
    ...listed('Only for funder: '),
    ...listed('Only for subject: '),
    ...conditions.filter((each) => !RESTRICTION.test(each) && !NAMED_PLACE.test(each)),
  ];
}

/** An embargo in whole months, rounded up, if one is stated. */
export function embargoMonths({ embargo = '' }: PolicyTerms): number | undefined {
  const [, amount, unit] = /^P(\d+)([MD])$/.exec(embargo) ?? [];
  return amount ? Math.ceil(Number(amount) / (unit === 'M' ? 1 : 30.5)) : undefined;
}

/** Whether a policy lets a copy be put somewhere, rather than forbid it or not say. */
export function isRoute({ permission }: ArchivingPolicy): boolean {
  return permission === 'allowed' || permission === 'mandatory';
}

export function appliesTo({ isDefault, versions }: ArchivingPolicy, version: string): boolean {
  return isDefault || versions.includes(version);
}

export function easiestRoute(
  archiving: readonly Fact<ArchivingPolicy>[],
  version: string,
): Fact<ArchivingPolicy> | undefined {
  const routes = archiving.filter(({ value }) => isRoute(value) && appliesTo(value, version));
  return routes.sort((a, b) => byEase(a.value, b.value))[0];
}

/** Orders routes from the easiest: free, then open to all, then into one's own repository, then soonest. */
export function byEase(a: ArchivingPolicy, b: ArchivingPolicy): number {
  const hurdles = (route: ArchivingPolicy): number[] => [
    Number(route.hasOpenAccessFee === true),
    Number(isForFew(route)),
    Number(!route.locations.some((place) => OWN_REPOSITORY.test(place))),
    embargoMonths(route) ?? 0,
    restrictionsOf(route).length,
  ];
  return compareRanks(hurdles(a), hurdles(b));
}
