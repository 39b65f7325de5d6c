import { BYTE_ORDER_MARK, csvRow } from './csv.js';
import type { Journal, JournalSource } from './model.js';
import { describeTopic } from './unify/disagreements.js';
import { describeSplit, describeSuspicion } from './suspicion-wording.js';
import { describeSides } from './wording.js';

/** One thing about a journal that a person should look at. */
interface Finding {
  readonly kind: 'suspect' | 'disagreement';
  readonly journal: string;
  readonly issns: string;
  readonly topic: string;
  readonly detail: string;
  /** The link whose removal would split a suspect cluster, and the overrides line that removes it. */
  readonly link: string;
  readonly override: string;
  /** Each record with its name and date, by which to judge who is right. */
  readonly records: string;
  readonly id: string;
}

const FIELDS = ['kind', 'journal', 'issns', 'topic', 'detail', 'link', 'override', 'records', 'id'] as const;

/** The conflicts of some journals, in the format that a file's name asks for: JSON, JSON Lines, or else CSV. */
export function* conflictReport(journals: Iterable<Journal>, file: string): Generator<string> {
  const format = /\.(json|jsonl)$/i.exec(file)?.[1]?.toLowerCase();
  if (format !== 'jsonl') yield format ? '[' : BYTE_ORDER_MARK + csvRow(FIELDS);
  let separator = '\n';
  for (const journal of journals) {
    for (const finding of findingsOf(journal)) {
      if (!format) yield csvRow(FIELDS.map((field) => finding[field]));
      else yield format === 'json' ? separator + JSON.stringify(finding) : `${JSON.stringify(finding)}\n`;
      separator = ',\n';
    }
  }
  if (format === 'json') yield '\n]\n';
}

function describeRecord({ label, name, date }: JournalSource): string {
  return `${label}${name ? `: ${name}` : ''}${date ? ` (${date.slice(0, 10)})` : ''}`;
}

function findingsOf({ id, name: journal, identifiers, sources, suspicions, disagreements }: Journal): Finding[] {
  const issns = identifiers.flatMap(({ value }) => (value.scheme === 'issn' ? value.value : [])).join(' | ');
  const records = sources.map(describeRecord).join(' | ');
  const finding = (kind: Finding['kind'], topic: string, detail: string, link = '', override = ''): Finding => ({
    kind,
    journal,
    issns,
    topic,
    detail,
    link,
    override,
    records,
    id,
  });
  return [
    ...suspicions.map((suspicion) =>
      finding(
        'suspect',
        suspicion.kind === 'issn-l' ? 'several ISSN-Ls' : 'several records of one source',
        describeSuspicion(suspicion),
        suspicion.splits.map(describeSplit).join(' or ') || 'no single link',
        suspicion.splits[0]?.override,
      ),
    ),
    ...disagreements.map((each) => finding('disagreement', describeTopic(each), describeSides(each))),
  ];
}
