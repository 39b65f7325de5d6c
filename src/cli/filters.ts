// The search's filters as flags. It loads the facts, so only the commands that take filters import it.
import type { Journals } from '../journal/journals.js';
import { FACETS, type Filters } from '../journal/search/facets.js';
import { searchOf } from '../journal/search/look-up.js';
import { parseQuery, type Query } from '../journal/search/query.js';
import type { Invocation } from './invocation.js';
import type { Option } from './options.js';

/** A filter that can be `true` needs no value: `--open-access`. */
export const FILTER_FLAGS: Readonly<Record<string, Option>> = Object.fromEntries(
  FACETS.map(({ name, description, choices }): [string, Option] => {
    const flag = name.replaceAll('_', '-');
    const values = Object.keys(choices ?? {});
    const help = values.length > 1 ? `${values.join(', ')}: ${description}` : description;
    return [flag, values.includes('true') ? { type: 'switch', help } : { type: 'text', value: 'VALUE', help }];
  }),
);

/** The search that a call's filters ask for, with some words of a name if there are any. */
export function queryOf({ filters }: Pick<Invocation, 'filters'>, words = ''): Query {
  return parseQuery(new URLSearchParams([['q', words], ...filters]));
}

/** The journals that pass a call's filters, in the order of their names. A call without filters gives nothing. */
export function filterJournals(
  call: Pick<Invocation, 'filters'>,
  journals: Journals,
): { uuids: readonly string[]; filters: Filters } | undefined {
  if (call.filters.length === 0) return undefined;
  const query = queryOf(call);
  return { uuids: journals.search(searchOf(journals, query)).uuids, filters: query.filters };
}
