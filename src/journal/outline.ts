import { identifierOf, spellKey } from '../unify/keys.js';
import type { Override } from '../unify/linking.js';
import type { Fact, Journal, JournalIdentifier, JournalSource, Suspicion } from './model.js';
import { archivingRows, publishingRows, reviewRows } from './outline/policies.js';
import { rowsOf, type Row, type Section } from './outline/rows.js';
import {
  capitalise,
  describeIdentifier,
  describeOrganisation,
  describeSides,
  describeSplit,
  describeSuspicion,
  describeTopic,
  listOf,
  schemeTitle,
  sourceTitle,
} from './wording.js';

export type { Row, Section } from './outline/rows.js';

/** A journal in words, in the order in which a librarian asks. */
export function outlineOf(journal: Journal): Section[] {
  const sections: Section[] = [
    { title: 'This may be more than one journal', rows: journal.suspicions.map(suspicionRow) },
    { title: 'Journal', rows: aboutRows(journal) },
    { title: 'Identifiers', rows: journal.identifiers.map(identifierRow) },
    { title: 'Publishing', rows: publishingRows(journal), silence: 'No source says what publishing costs.' },
    { title: 'Self-archiving', rows: archivingRows(journal), silence: 'No source says what may be archived.' },
    { title: 'Peer review', rows: reviewRows(journal), silence: 'No source says how articles are reviewed.' },
    {
      title: 'Other policies',
      rows: rowsOf('Policy', journal.otherPolicies, ({ description, notes, urls }) => [
        description ?? '',
        ...notes,
        ...urls,
      ]),
    },
    {
      title: 'Sources disagree',
      rows: journal.disagreements.map((each) => ({
        label: each.topic === 'charge' ? 'Any charge' : capitalise(describeTopic(each)),
        text: describeSides(each),
        sources: [],
        isDisputed: true,
      })),
    },
    { title: 'Sources', rows: journal.sources.map(sourceRow) },
  ];
  return sections.filter(({ rows, silence }) => rows.length > 0 || silence);
}

/** What holds a journal's records together. */
export function reasonsOutlineOf({ id, sources, links, overrides }: Journal): Section[] {
  const records = sources.map(({ label, name, pad }) => ({
    label,
    text: name ?? 'no name',
    details: [pad],
    sources: [],
  }));
  const sections: Section[] = [
    {
      title: 'Why these records are one journal',
      rows: links.map(({ value, sources: labels }) => ({
        label: schemeTitle(value.scheme),
        text: labels.length > 1 ? `${value.value} joins ${listOf(labels)}` : `${value.value} is in ${listOf(labels)}`,
        sources: [],
      })),
      silence: 'It has one record, which links to no other.',
    },
    { title: 'Overrides', rows: overrides.map(overrideRow) },
    { title: 'PADs', rows: [{ label: 'Unified', text: id, sources: [] }, ...records] },
  ];
  return sections.filter(({ rows, silence }) => rows.length > 0 || silence);
}

function aboutRows({ names, alternateNames, publishers, societies, urls, types, keywords }: Journal): Row[] {
  const together = (label: string, facts: readonly Fact<string>[]): Row[] => {
    const sources = [...new Set(facts.flatMap((fact) => fact.sources))];
    const of = (source: string): string =>
      facts.flatMap((fact) => (fact.sources.includes(source) ? fact.value : [])).join('; ');
    return rowsOf(
      label,
      sources.map((source) => ({ value: of(source), sources: [source] })),
    );
  };
  return [
    ...rowsOf('Name', names),
    ...together('Also called', alternateNames),
    ...rowsOf('Publisher', publishers, describeOrganisation),
    ...rowsOf('Society', societies, describeOrganisation),
    ...rowsOf('Website', urls),
    ...rowsOf('Type', types),
    ...together('Keywords', keywords),
  ];
}

function identifierRow({ value: identifier, sources }: Fact<JournalIdentifier>): Row {
  const { scheme, value, isElectronic, isLinking, isIgnored } = identifier;
  const roles = [isElectronic && 'electronic', isLinking && 'ISSN-L', isIgnored && 'ignored by an override'].filter(
    Boolean,
  );
  return { label: schemeTitle(scheme), text: roles.length > 0 ? `${value} (${roles.join(', ')})` : value, sources };
}

function suspicionRow(suspicion: Suspicion): Row {
  const details = suspicion.splits.map(
    (split, index) =>
      `${index > 0 ? 'Or' : 'To split it,'} ignore ${describeSplit(split)} with the override: ${split.override}`,
  );
  return {
    label: 'It has',
    text: describeSuspicion(suspicion),
    details: details.length > 0 ? details : ['No single link would split it'],
    sources: [],
  };
}

function sourceRow({ label, date, license, url, creator }: JournalSource): Row {
  const text = [date ? `as of ${date.slice(0, 10)}` : 'no date', license?.name, url ?? creator]
    .filter(Boolean)
    .join(', ');
  return { label, text, sources: [] };
}

function overrideRow(override: Override): Row {
  const { action, a, b, note, line } = override;
  const named = (key: string): string => describeIdentifier(identifierOf(key));
  const scope = b === undefined ? 'everywhere' : `in ${b.startsWith('pad:') ? spellKey(b) : sourceTitle(b)}`;
  const text = action === 'merge' ? `merge ${named(a)} with ${named(override.b)}` : `ignore ${named(a)} ${scope}`;
  return { label: line ? `Line ${line}` : 'Override', text, details: note ? [note] : [], sources: [] };
}
