import type { ArchivingPolicy } from '../../pad/view.js';
import { embargoMonths, isForFew, isRoute } from '../routes.js';
import { capitalise, describeLocation } from '../wording.js';
import type { Filter } from './descriptor.js';

const LONGEST_EMBARGOES: Record<string, number> = { none: 0, '6m': 6, '12m': 12 };

const FILTERS: readonly Filter<ArchivingPolicy>[] = [
  {
    name: 'version',
    title: 'Version',
    description: 'The version that may be archived.',
    choices: { submitted: 'Submitted version', accepted: 'Accepted version', published: 'Published version' },
    valuesOf: (route) => route.versions,
  },
  {
    name: 'location',
    title: 'Where',
    description:
      'Where it may be archived, such as "institutional_repository". A wider permission, such as "any_repository", counts.',
    label: (code) => capitalise(describeLocation(code)),
    valuesOf: (route) => route.locations,
  },
  {
    name: 'embargo',
    title: 'Embargo',
    description: 'The route names no embargo, or one of at most 6 or 12 months.',
    choices: { none: 'No embargo', '6m': 'Embargo of 6 months at most', '12m': 'Embargo of 12 months at most' },
    valuesOf: (route) => Object.keys(LONGEST_EMBARGOES).filter((name) => monthsOf(route) <= LONGEST_EMBARGOES[name]!),
  },
  {
    name: 'unrestricted',
    title: 'For whom',
    description: 'The route names no fee, and no funder, subject or other prerequisite.',
    choices: { true: 'No fee or prerequisite' },
    valuesOf: (route) => (route.hasOpenAccessFee || isForFew(route) ? undefined : 'true'),
  },
];

/** They all ask of one and the same route. A prohibition is no route, and passes none of them. */
export const ROUTE_FILTERS = FILTERS.map((filter): Filter<ArchivingPolicy> => ({
  ...filter,
  isOfRoute: true,
  valuesOf: (policy) => (isRoute(policy) ? filter.valuesOf(policy) : undefined),
}));

/** Sherpa leaves the embargo out where there is none, so a route that names none passes as having none. */
function monthsOf(policy: ArchivingPolicy): number {
  const isNamed = policy.embargo !== undefined || policy.conditions.some((each) => each.startsWith('Embargo of'));
  return embargoMonths(policy) ?? (isNamed ? Infinity : 0);
}
