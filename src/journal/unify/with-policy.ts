import type { PadView, Policy } from '../../pad/view.js';

/** Whether any record has a policy that says more than open access or not. */
export function hasTellingPolicy(views: readonly PadView[]): boolean {
  return views.some(({ policies }) => policies.some(isTelling));
}

function isTelling(policy: Policy): boolean {
  if (policy.kind !== 'publication') return true;
  const { charges, licenses, copyrightOwners, conditions, notes, embargo, hasOpenAccessFee, description } = policy;
  return (
    [charges, licenses, copyrightOwners, conditions, notes].some((list) => list.length > 0) ||
    (embargo ?? hasOpenAccessFee ?? description) !== undefined
  );
}
