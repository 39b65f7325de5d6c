import {
  issnsOf,
  textsIn,
  type Json,
  type JsonObject,
  type RawRecord,
  type ReadContext,
} from '../../src/ingest/source/kit.js';
import { slugOf } from './lists.js';

type Fields = ReturnType<typeof textsIn>;

/** A record in the making, which stands where its first row stood. */
type Making<Content> = Omit<RawRecord, 'content'> & { content: Content };
type Journal = { key: string; title?: string; issns: string[]; memberships: JsonObject[] };
type Agreement = { key: string; agreement: string; end?: string; reviewed?: string; institutions: JsonObject[] };

const fieldsOf = ({ content }: RawRecord): Fields => textsIn(content as Json);

/** Finds the row of the index that a sheet is named after. A bare id will do if the agreement has one list. */
function indexRowOf(sheet: string, index: readonly Fields[]): Fields | undefined {
  const withId = index.filter(({ id = '' }) => slugOf(id) === sheet);
  return index.find(({ list }) => list === sheet) ?? (withId.length === 1 ? withId[0] : undefined);
}

function rorOf(cell = ''): string | undefined {
  const id = /^(?:(?:https?:\/\/)?(?:www\.)?ror\.org\/)?(0[a-z\d]{6}\d\d)\/?$/i.exec(cell)?.[1];
  return id && `https://ror.org/${id.toLowerCase()}`;
}

/** Joins the sheets to the index. Gives a record for each agreement with its institutions, and one for each journal. */
export function combine(records: readonly RawRecord[], context: ReadContext): RawRecord[] {
  const index = records.map(fieldsOf).filter(({ sheet }) => sheet === undefined);
  const sheets = new Map<string, { terms: JsonObject; record: Making<Agreement> }>();
  const journals = new Map<string, Making<Journal>>();

  function openSheet(sheet: string, first: RawRecord): NonNullable<ReturnType<typeof sheets.get>> {
    const row = indexRowOf(sheet, index);
    if (!row) context.notice(`${first.file} is named after no row of the index, so its agreement has no end date`);
    const { list = sheet, id = sheet, relationship, end, reviewed, correspondingOnly } = row ?? {};
    const terms = { list, id, relationship, end, correspondingOnly: /^y/i.test(correspondingOnly ?? '') || undefined };
    const record = { ...first, content: { key: list, agreement: list, end, reviewed, institutions: [] } };
    return sheets.set(sheet, { terms, record }).get(sheet)!;
  }

  for (const row of records) {
    const { sheet, title, issn = '', eissn = '', journalLeft, name, ror, institutionLeft } = fieldsOf(row);
    if (sheet === undefined) continue;
    const { terms, record } = sheets.get(sheet) ?? openSheet(sheet, row);
    if (name ?? rorOf(ror)) record.content.institutions.push({ name, ror: rorOf(ror), left: institutionLeft });

    const issns = [...new Set([...issnsOf(issn), ...issnsOf(eissn)])].sort();
    if (issns.length === 0) continue;
    // Only rows with the very same ISSNs are grouped, so that one wrong ISSN cannot give a journal another's agreements.
    const key = `ISSN ${issns.join(' ')}`;
    if (!journals.has(key)) journals.set(key, { ...row, content: { key, title, issns, memberships: [] } });
    journals.get(key)!.content.memberships.push(journalLeft ? { ...terms, left: journalLeft } : terms);
  }
  return [...journals.values(), ...Array.from(sheets.values(), ({ record }) => record)];
}
