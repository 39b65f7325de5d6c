import type { ArchivingPolicy } from '../../pad/view.js';
import { archivingPolicy } from '../../pad/view/schemas.js';
import { joined, type Columns } from '../columns.js';
import type { Fact } from '../gather.js';
import {
  appliesTo,
  byEase,
  conditionsOf,
  easiestRoute,
  embargoMonths,
  isForFew,
  isRoute,
  placesOf,
  restrictionsOf,
} from '../routes.js';
import { rowsOf, type OutlineRow } from '../rows.js';
import { capitalise, describeVersions } from '../wording.js';
import { ROUTE_FILTERS } from './archiving-filters.js';
import type { FactDescriptor } from './descriptor.js';
import { brief, fineTerms, policyKey } from './policy.js';

const VERSIONS = ['submitted', 'accepted', 'published'];
const PERMISSIONS = { allowed: 'allowed', mandatory: 'required', prohibited: 'not allowed' };

export const archiving: FactDescriptor<ArchivingPolicy> = {
  schema: archivingPolicy,
  read: ({ policies }) => policies.filter((policy) => policy.kind === 'archiving'),
  sameness: policyKey,
  order: (a, b) => versionRank(a) - versionRank(b) || byEase(a, b),
  section: 'Self-archiving',
  label: 'Self-archiving',
  rows: archivingRows,
  columns: VERSIONS.map(routeColumns),
  filters: ROUTE_FILTERS,
  coverage: { topic: 'archiving', title: 'Self-archiving' },
};

function versionRank({ permission, versions }: ArchivingPolicy): number {
  if (permission === 'prohibited') return VERSIONS.length + 1;
  return VERSIONS.includes(versions[0]!) ? VERSIONS.indexOf(versions[0]!) : VERSIONS.length;
}

function archivingRows(facts: readonly Fact<ArchivingPolicy>[]): OutlineRow[] {
  const hasRoutes = facts.some(({ value }) => value.permission !== 'prohibited');
  const labelOf = ({ versions, isDefault }: ArchivingPolicy): string => {
    if (versions.length > 0) return capitalise(describeVersions(versions));
    return isDefault ? (hasRoutes ? 'Anything else' : 'Any version') : 'Version not stated';
  };
  const rows = facts.map(({ value, sources }): OutlineRow => {
    const places = placesOf(value);
    const where = places.length > 0 ? [`Where: ${places.join(', ')}`] : [];
    const verdict = value.permission ? PERMISSIONS[value.permission] : 'not said if allowed';
    const isFree = value.permission === 'allowed' && !value.hasOpenAccessFee;
    const isToldInWords = value.conditions.some((each) => /embargo/i.test(each));
    const text = brief(verdict, value, isFree && !isToldInWords ? 'no embargo stated' : '');
    return { label: labelOf(value), text, sources, details: [...where, ...fineTerms(value)] };
  });
  return [...rows, ...rowsOf('Policy pages', facts, ({ urls }) => urls)];
}

/** The easiest route for a version. The cells describe that one route, so they hold together. */
function routeColumns(version: string): Columns<ArchivingPolicy> {
  const parts = ['', '_embargo_months', '_locations', '_license', '_conditions', '_source'];
  return {
    names: parts.map((part) => `archive_${version}${part}`),
    cells(facts) {
      const best = easiestRoute(facts, version);
      if (!best) {
        const against = facts.filter(({ value }) => value.permission === 'prohibited' && appliesTo(value, version));
        // A route that names no version may be for this one.
        const isUnclear = facts.some(({ value }) => isRoute(value) && value.versions.length === 0);
        const verdict = isUnclear ? 'unclear' : against.length > 0 ? 'no' : '';
        const behind = isUnclear ? facts : against;
        return [verdict, '', '', '', '', joined(behind.flatMap(({ sources }) => sources))];
      }
      const { value, sources } = best;
      return [
        verdictOf(value),
        embargoMonths(value)?.toString() ?? '',
        joined(placesOf(value)),
        joined(value.licenses.map(({ name }) => name)),
        joined([...restrictionsOf(value).map((phrase) => `Only ${phrase}`), ...conditionsOf(value)]),
        joined(sources),
      ];
    },
  };
}

function verdictOf(policy: ArchivingPolicy): string {
  if (policy.hasOpenAccessFee) return 'for a fee';
  return isForFew(policy) ? 'for some authors' : (restrictionsOf(policy)[0] ?? 'yes');
}
