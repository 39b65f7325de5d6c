import { arrayOf, flag, named, noted, oneOf, shape, text, texts, type TypeOf } from '../../base/schema.js';
import type { Fact, Journal } from '../../journal/model.js';
import { describeTopic } from '../../journal/unify/disagreements.js';
import { uuidOf } from '../../pad/pad.js';
import { anonymity } from '../../pad/view/schemas.js';

const verdict = oneOf('yes', 'no', 'disputed', 'unknown');

/** A journal in a list. */
export const summary = named(
  'Summary',
  shape({
    id: text,
    uuid: text,
    name: text,
    issns: texts,
    publishers: texts,
    openAccess: verdict,
    hasCharge: verdict,
    licenses: texts,
    anonymity: arrayOf(anonymity),
    archivableVersions: noted(texts, 'The versions for which there is a self-archiving route, on whatever terms.'),
    sources: texts,
    disagreements: texts,
    isSuspect: flag,
  }),
);

export type Summary = TypeOf<typeof summary>;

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

function verdictOf([claim, other]: readonly Fact<boolean>[]): TypeOf<typeof verdict> {
  if (!claim) return 'unknown';
  return other ? 'disputed' : claim.value ? 'yes' : 'no';
}
