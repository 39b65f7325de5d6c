import type { Journals } from '../../journal/journals.js';
import type { Journal } from '../../journal/model.js';
import { adviceOnIssns, searchFor } from '../../journal/search/look-up.js';
import type { Found, Search } from '../../journal/search/search-index.js';
import { RequestError } from '../request-error.js';
import type { Services } from '../services.js';
import type { SearchRequest } from './request.js';

export interface Results extends Omit<Found, 'uuids'> {
  readonly journals: readonly Journal[];
  /** Why ISSNs found nothing. */
  readonly advice?: string;
}

/** One page of the journals that a search finds. */
export async function findPage({ searcher }: Services, request: SearchRequest): Promise<Results> {
  const { q, page, limit } = request;
  const { uuids, journals, ...found } = await searcher.search((journals) => ({
    ...searchOf(journals, request),
    offset: (page - 1) * limit,
    limit,
  }));
  const advice = q && found.total === 0 && journals.byIdentifier(q).length === 0 ? adviceOnIssns(q) : undefined;
  return { ...found, advice, journals: [...journalsAt(journals, uuids)] };
}

export function searchOf(journals: Journals, { q, filters }: SearchRequest): Search {
  return q ? { ...searchFor(journals, q), filters } : { filters };
}

/** The index may be of an archive that has just been replaced, so a journal may be merged or gone. */
export function* journalsAt(journals: Journals, uuids: readonly string[]): Generator<Journal> {
  for (const uuid of new Set(uuids.flatMap((uuid) => journals.byUuid(uuid) ?? []))) {
    const journal = journals.get(uuid);
    if (journal) yield journal;
  }
}

/** The journals with an identifier: one, unless it is a number that fits several schemes. */
export function lookUp(journals: Journals, identifier: string): Journal[] {
  const uuids = journals.byIdentifier(identifier);
  const found = uuids.flatMap((uuid) => (journals.has(uuid) && journals.get(uuid)) || []);
  if (found.length > 0) return found;
  const isLeftOut = uuids.length > 0 && !journals.isOutOfDate;
  if (isLeftOut)
    throw new RequestError(404, `the journal "${identifier}" has no policy, so unify --with-policy left it out`);
  const advice = adviceOnIssns(identifier);
  throw new RequestError(404, `no journal has the identifier "${identifier}"${advice ? `. ${advice}` : ''}`);
}
