import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Hono } from 'hono';
import type { Journals } from '../../journal/journals.js';
import type { Filters } from '../../journal/search/facets.js';
import { searchOf } from '../../journal/search/look-up.js';
import { tableOf } from '../../journal/table.js';
import { describeApi } from '../openapi/description.js';
import { overviewOf } from '../overview.js';
import { apiPage } from '../pages/api.js';
import { articleForm } from '../pages/check-article.js';
import { journalPage } from '../pages/journal.js';
import { page } from '../pages/layout.js';
import { overviewPage } from '../pages/overview.js';
import { searchPage } from '../pages/search.js';
import { contentType, parametersOf } from '../parameters.js';
import { findPage, journalsAt, journalsFor, lookUp } from '../search/find.js';
import { parseSearch, SEARCH_PARAMETERS, searchString } from '../search/request.js';
import type { Services } from '../services.js';

const ROWS_A_TURN = 50;

/** The routes for people. */
export function pageRoutes(services: Services): Hono {
  const { live, searcher } = services;
  return new Hono()
    .get('/', async (context) => {
      const request = parseSearch(parametersOf(context));
      const results = await findPage(services, request);
      const lastPage = Math.max(1, Math.ceil(results.total / request.limit));
      if (request.page > lastPage) return context.redirect(`/${searchString({ ...request, page: lastPage })}`);
      return page(context, live, searchPage(request, results, live.sourceLabel));
    })
    .get('/journal/:identifier{.+}', (context) => {
      const q = context.req.param('identifier');
      const [journal, other] = lookUp(journalsFor(services, parametersOf(context)), q);
      if (other) return context.redirect(`/${searchString({ q })}`);
      return page(context, live, journalPage(journal!, q, articleForm(services, journal!, parametersOf(context))));
    })
    .get('/overview', async (context) =>
      page(context, live, overviewPage(await overviewOf(services), live.sourceLabel)),
    )
    .get('/api', (context) => page(context, live, apiPage(describeApi())))
    .get('/journals.csv', async (context) => {
      const request = parseSearch(parametersOf(context, SEARCH_PARAMETERS));
      const { uuids, journals } = await searcher.search((journals) => searchOf(journals, request));
      const body = Readable.toWeb(
        Readable.from(csvOf(journals, uuids, request.filters), { objectMode: false }),
      ) as ReadableStream;
      const headers = { ...contentType('text/csv'), 'Content-Disposition': 'attachment; filename="journals.csv"' };
      return context.body(body, 200, headers);
    });
}

/** The table of `export`, a few rows at a turn, so that other requests are answered meanwhile. */
async function* csvOf(journals: Journals, uuids: readonly string[], filters: Filters): AsyncGenerator<string> {
  yield* tableOf([], filters);
  for (let at = 0; at < uuids.length; at += ROWS_A_TURN) {
    await nextTurn();
    const [, ...rows] = tableOf(journalsAt(journals, uuids.slice(at, at + ROWS_A_TURN)), filters);
    yield rows.join('');
  }
}
