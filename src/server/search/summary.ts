import type { Fact, Journal } from '../../journal/model.js';
import { describeTopic } from '../../journal/wording.js';
import { uuidOf } from '../../pad/pad.js';
import type { EvaluationPolicy } from '../../pad/view.js';

export type Verdict = 'yes' | 'no' | 'disputed' | 'unknown';

/** A journal in a list. */
export interface Summary {
  readonly id: string;
  readonly uuid: string;
  readonly name: string;
  readonly issns: readonly string[];
  readonly publishers: readonly string[];
  readonly openAccess: Verdict;
  readonly hasCharge: Verdict;
  readonly licenses: readonly string[];
  readonly anonymity: readonly NonNullable<EvaluationPolicy['anonymity']>[];
  /** The versions for which there is a self-archiving route, on whatever terms. */
  readonly archivableVersions: readonly string[];
  readonly sources: readonly string[];
  readonly disagreements: readonly string[];
  readonly isSuspect: boolean;
}

const unique = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

export function summaryOf(journal: Journal): Summary {
  const routes = journal.archiving.filter(({ value }) => value.permission && value.permission !== 'prohibited');
  return {
    id: journal.id,
    uuid: uuidOf(journal.id),
    name: journal.name,
    issns: journal.identifiers.flatMap(({ value }) => (value.scheme === 'issn' && !value.isIgnored ? value.value : [])),
    publishers: journal.publishers.flatMap(({ value }) => value.name ?? []),
    openAccess: verdictOf(journal.openAccess),
    hasCharge: verdictOf(journal.hasCharge),
    licenses: journal.licenses.map(({ value }) => value.name),
    anonymity: unique(journal.review.flatMap(({ value }) => value.anonymity ?? [])),
    archivableVersions: unique(routes.flatMap(({ value }) => value.versions)),
    sources: unique(journal.sources.map(({ source }) => source)),
    disagreements: journal.disagreements.map(describeTopic),
    isSuspect: journal.suspicions.length > 0,
  };
}

function verdictOf([claim, other]: readonly Fact<boolean>[]): Verdict {
  if (!claim) return 'unknown';
  return other ? 'disputed' : claim.value ? 'yes' : 'no';
}
