// The first release stated some terms only as sentences with fixed openings. Its PADs stay in archives until their
// records are converted again, so the view recovers the data here. No other code reads a sentence.
import type { ArchivingPolicy, Policy, PolicyTerms, PublicationPolicy } from './types.js';

const OPENINGS = {
  prerequisite: 'Prerequisite: ',
  funder: 'Only for funder: ',
  subject: 'Only for subject: ',
  repository: 'Named repository: ',
  network: 'Named academic social network: ',
};

function after(opening: string, sentences: readonly string[]): string[] {
  return sentences.filter((each) => each.startsWith(opening)).map((each) => each.slice(opening.length));
}

/** Whether a condition only repeats in words what a policy holds as data. */
export function isRestatement(condition: string): boolean {
  return Object.values(OPENINGS).some((opening) => condition.startsWith(opening));
}

export function withReleasedTerms<Terms extends PolicyTerms>(terms: Terms): Terms {
  const { conditions, notes, embargo, prerequisites, funders, subjects } = terms;
  if (conditions.length + notes.length === 0) return terms;
  if (embargo === undefined && [...conditions, ...notes].some((each) => /embargo/i.test(each))) {
    Object.assign(terms, { hasUnclearEmbargo: true });
  }
  if (prerequisites.length + funders.length + subjects.length > 0) return terms;
  return Object.assign(terms, {
    prerequisites: after(OPENINGS.prerequisite, conditions).map((words) => words.replaceAll(' ', '_')),
    funders: after(OPENINGS.funder, conditions).map((name) => ({ names: name === 'not named' ? [] : [name], ids: [] })),
    subjects: after(OPENINGS.subject, conditions),
  });
}

export function withReleasedPlaces(policy: ArchivingPolicy): ArchivingPolicy {
  const { conditions, namedRepositories, namedNetworks } = policy;
  if (conditions.length === 0 || namedRepositories.length + namedNetworks.length > 0) return policy;
  return Object.assign(policy, {
    namedRepositories: after(OPENINGS.repository, conditions),
    namedNetworks: after(OPENINGS.network, conditions),
  });
}

/** A record that prohibits all that it does not allow lists its terms in full, so an embargo that it omits is none. */
export function withReleasedEmbargoes(policies: Policy[]): Policy[] {
  if (!policies.some((each) => each.kind === 'archiving' && each.isDefault)) return policies;
  for (const policy of policies) {
    const isOffer = policy.kind === 'publication' || (policy.kind === 'archiving' && policy.permission === 'allowed');
    if (isOffer && policy.embargo === undefined && !policy.hasUnclearEmbargo) Object.assign(policy, { embargo: 'P0D' });
  }
  return policies;
}

export function withReleasedFees(policy: PublicationPolicy): PublicationPolicy {
  const isNoted = policy.hasOtherFees === undefined && policy.notes.some((note) => note.startsWith('Other fees apply'));
  return isNoted ? Object.assign(policy, { hasOtherFees: true }) : policy;
}
