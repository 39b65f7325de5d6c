// What the facts that are whole policies have in common.
import type { Policy, PolicyTerms } from '../../pad/view.js';
import { conditionsOf, restrictionsOf } from '../routes.js';
import { describeEmbargo, describeOwners, listOf } from '../wording.js';

/** Policies are the same if they differ only in their IRIs. */
export const policyKey = (policy: Policy): string => JSON.stringify({ ...policy, iri: undefined });

/** What an author asks first of a route. */
export function brief(verdict: string, route: PolicyTerms, withoutEmbargo = ''): string {
  const { hasOpenAccessFee, embargo, licenses } = route;
  const restrictions = listOf(restrictionsOf(route));
  const limits = [hasOpenAccessFee && 'for a fee', restrictions && `only ${restrictions}`].filter(Boolean);
  return [
    `${verdict} ${limits.join(', ')}`.trim(),
    embargo ? describeEmbargo(embargo) : withoutEmbargo,
    listOf(
      licenses.map(({ name }) => name),
      'or',
    ),
  ]
    .filter(Boolean)
    .join('; ');
}

export function fineTerms(route: PolicyTerms): string[] {
  const { copyrightOwners, notes, description } = route;
  return [
    ...(copyrightOwners.length > 0 ? [`Copyright: ${describeOwners(copyrightOwners)}`] : []),
    ...conditionsOf(route),
    ...[description ?? [], notes].flat().map((note) => `Note: ${note}`),
  ];
}
