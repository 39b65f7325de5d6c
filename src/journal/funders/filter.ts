import type { Claims } from '../answers/claims.js';
import type { Filter } from '../facts/descriptor.js';
import { funderAnswer } from './answer.js';
import { BUILT_IN_FUNDERS, fundingBy } from './funders.js';

const FUNDINGS = BUILT_IN_FUNDERS.map((policy) => fundingBy(policy));

/** The ids of the built-in policies that a journal meets outright, for a new article and with no agreement. */
function fundersMet(claims: Claims): string[] {
  // Most journals have neither, and `unify` asks this of each.
  if (claims.archiving.length === 0 && !claims.openAccess.some(({ value }) => value)) return [];
  return FUNDINGS.filter((funding) => funderAnswer(claims, funding).verdict === 'yes').map(({ policy }) => policy!.id);
}

export const FUNDER_FILTER: Filter<Claims> = {
  name: 'funder',
  title: "Funder's terms",
  description: "It meets this funder's terms by being open or by self-archiving: `check` says yes, with no agreement.",
  choices: Object.fromEntries(BUILT_IN_FUNDERS.map(({ id, name }) => [id, `Meets the terms of ${name}`])),
  valuesOf: fundersMet,
};
