import type { Identifier } from '../pad/view.js';
import { identifierOf, keyOf, spellKey } from './unify/keys.js';
import { append, type Override } from './unify/linking.js';
import type { Fact, Journal, JournalIdentifier, JournalSource, Split, Suspicion } from './model.js';
import { archivingRows, publishingRows, reviewRows } from './outline/policies.js';
import { rowsOf, type OutlineRow, type Section } from './outline/rows.js';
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

export type { OutlineRow, Section } from './outline/rows.js';

/** A journal in words, in the order in which a librarian asks. */
export function outlineOf(journal: Journal): Section[] {
  const sections: Section[] = [
    { title: 'This may be more than one journal', rows: suspicionRows(journal) },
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
export function reasonsOutlineOf({ id, identifiers, sources, links, suspicions, overrides }: Journal): Section[] {
  const splits = suspicions.flatMap((suspicion) => suspicion.splits);
  const records = sources.map(({ label, name, pad }): OutlineRow => {
    const stated = identifiers.filter((fact) => fact.sources.includes(label));
    const details = [stated.map(({ value }) => describeIdentifier(value)).join(', ') || 'no identifier', pad];
    return { label, text: name ?? 'no name', details, sources: [] };
  });
  const sections: Section[] = [
    {
      title: 'Why these records are one journal',
      rows: links.map((link) => linkRow(link, splits)),
      silence: 'It has one record, which links to no other.',
    },
    { title: 'Overrides', rows: overrides.map(overrideRow) },
    { title: 'Records', rows: [...records, { label: 'Unified PAD', text: id, sources: [] }] },
  ];
  return sections.filter(({ rows, silence }) => rows.length > 0 || silence);
}

function aboutRows({ names, alternateNames, publishers, societies, urls, types, keywords }: Journal): OutlineRow[] {
  const together = (label: string, facts: readonly Fact<string>[]): OutlineRow[] => {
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

function identifierRow({ value: identifier, sources }: Fact<JournalIdentifier>): OutlineRow {
  const { scheme, value, isElectronic, isLinking, isIgnored } = identifier;
  const roles = [isElectronic && 'electronic', isLinking && 'ISSN-L', isIgnored && 'ignored by an override'].filter(
    Boolean,
  );
  return { label: schemeTitle(scheme), text: roles.length > 0 ? `${value} (${roles.join(', ')})` : value, sources };
}

function linkRow({ value: link, sources }: Fact<Identifier>, splits: readonly Split[]): OutlineRow {
  const blamed = splits.filter(({ identifier }) => keyOf(identifier) === keyOf(link));
  const doubts = new Set(blamed.map(({ source }) => `Suspected to be wrong in ${source ?? 'every source'}`));
  return {
    label: schemeTitle(link.scheme),
    text: `${link.value} ${sources.length > 1 ? 'joins' : 'is in'} ${listOf(sources)}`,
    sources: [],
    details: [...doubts],
    isDisputed: doubts.size > 0,
  };
}

/** Signs that have one cause share a row. */
function suspicionRows({ suspicions }: Journal): OutlineRow[] {
  const byCause = new Map<string, Suspicion[]>();
  for (const suspicion of suspicions) append(byCause, JSON.stringify(suspicion.splits), suspicion);
  return [...byCause.values()].map((signs) => {
    // The line to copy stands by itself, so that wrapping never breaks it.
    const advice = signs[0]!.splits.flatMap((split, index) => [
      `${index > 0 ? 'Or' : 'To put it right,'} ignore ${describeSplit(split)} with this override:`,
      split.override,
    ]);
    return {
      label: 'It has',
      text: signs.map(describeSuspicion).join(', and '),
      details: advice.length > 0 ? advice : ['No single link would split it'],
      sources: [],
    };
  });
}

function sourceRow({ label, date, license, url, creator }: JournalSource): OutlineRow {
  const dated = date ? `as of ${date.slice(0, 10)}` : 'no date';
  const text = [dated, license && `data under ${license.name}`, url ?? creator].filter(Boolean).join(', ');
  return { label, text, sources: [] };
}

function overrideRow(override: Override): OutlineRow {
  const { action, a, b, note, line } = override;
  const named = (key: string): string => describeIdentifier(identifierOf(key));
  const scope = b === undefined ? 'everywhere' : `in ${b.startsWith('pad:') ? spellKey(b) : sourceTitle(b)}`;
  const text = action === 'merge' ? `merge ${named(a)} with ${named(override.b)}` : `ignore ${named(a)} ${scope}`;
  return { label: line ? `Line ${line}` : 'Override', text, details: note ? [note] : [], sources: [] };
}
