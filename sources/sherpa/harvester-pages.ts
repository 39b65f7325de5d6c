// The files of a harvest. Each holds a page of journals, and no journal is in two.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { asList, isJsonObject, type HarvestContext, type HarvestFile, type Json } from '../../src/ingest/source/kit.js';
import { RESULT_LIMIT, fetchPage, PAGE_SIZE, timeOf, type Filter, type Page } from './harvester-api.js';

/** About how many journals there are, for the progress bar: the service's count stops at `RESULT_LIMIT`. */
const LIKELY_JOURNALS = 35_000;

export type Journal = [id: string, modified: string, ...policies: string[]];

export type Note = {
  /** How the page was got: `all`, a filter's JSON, `ids` for single journals, or `kept` from the last harvest. */
  from: string;
  next: string | null;
  /** How many journals the page said that there are. */
  total?: number;
  journals: Journal[];
};

export type State = {
  /** When the harvest began, in milliseconds. */
  began: number;
  /** When each publisher policy had last been modified by then. */
  policies: Record<string, string>;
};

export type Context = HarvestContext<Note, State>;

export const ALL = 'all';
export const KEPT = 'kept';

export function journalOf(item: Json): Journal {
  const record = isJsonObject(item) ? item : {};
  const metadata = isJsonObject(record.system_metadata) ? record.system_metadata : {};
  const policies = asList(record.publisher_policy).flatMap((policy) => (isJsonObject(policy) && idOf(policy.id)) || []);
  // A record without an id is saved too, so that the flow reports it as a reject.
  const id = idOf(record.id) ?? idOf(metadata.id) ?? createHash('sha1').update(JSON.stringify(item)).digest('hex');
  return [id, timeOf(metadata.date_modified), ...policies];
}

function idOf(value: Json | undefined): string | undefined {
  return (typeof value === 'number' || typeof value === 'string') && /^\d+$/.test(`${value}`) ? `${value}` : undefined;
}

export function journalsIn(files: readonly HarvestFile<Note>[]): Map<string, Journal> {
  return new Map(files.flatMap(({ note }) => note.journals.map((journal) => [journal[0], journal] as const)));
}

/** Saves those of the items that are not yet `seen`, which gains their ids. */
export async function savePage(
  context: Context,
  items: readonly Json[],
  seen: Set<string>,
  note: Omit<Note, 'journals'>,
): Promise<void> {
  const journals: Journal[] = [];
  let lines = '';
  for (const item of items) {
    const journal = journalOf(item);
    if (seen.has(journal[0]) || seen.size === context.limit) continue;
    seen.add(journal[0]);
    journals.push(journal);
    lines += `${JSON.stringify(item)}\n`;
  }
  if (lines) await context.save(`journals-${journals[0]![0].padStart(7, '0')}.jsonl.gz`, lines, { ...note, journals });
}

export async function itemsIn(file: HarvestFile<Note>): Promise<Json[]> {
  const text = String(gunzipSync(await readFile(file.path)));
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as Json);
}

/** Follows the cursor to its end, from where an earlier run left it. Returns false if `accepts` turns a page down. */
export async function fetchAllPages(
  context: Context,
  filter?: Filter,
  accepts?: (page: Page) => boolean,
): Promise<boolean> {
  const { limit = Infinity } = context;
  const from = filter ? JSON.stringify(filter) : ALL;
  const seen = new Set(journalsIn(context.files).keys());
  let after = context.files.findLast(({ note }) => note.from === from)?.note.next;
  while (after !== null && seen.size < limit) {
    const page = await fetchPage(context, { filter, after, size: Math.min(PAGE_SIZE, limit - seen.size) });
    if (accepts && !accepts(page)) return false;
    await savePage(context, page.items, seen, { from, next: page.next, total: page.total });
    const total = page.total === RESULT_LIMIT ? Math.max(LIKELY_JOURNALS, seen.size) : page.total;
    context.progress('records', seen.size, total && Math.min(total, limit));
    after = page.next;
    if (seen.size === 0) context.checkCount(0, page.total);
  }
  // Journals come and go while the pages are read, so the lowest count is the one to reach.
  const totals = context.files.flatMap(({ note }) => (note.from === from ? (note.total ?? []) : []));
  if (totals.length > 0) context.checkCount(seen.size, Math.min(...totals));
  return true;
}
