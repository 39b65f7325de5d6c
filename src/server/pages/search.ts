import { html } from 'hono/html';
import type { Journal } from '../../journal/model.js';
import { listOf } from '../../journal/wording.js';
import type { SourceLabel } from '../../journal/search/facets.js';
import { LONGEST_TEXT } from '../../journal/search/query.js';
import { formatNumber, plural } from '../../base/text.js';
import type { Results } from '../search/find.js';
import { PAGE_SIZE, searchString, type SearchRequest } from '../search/request.js';
import { summaryOf } from '../search/summary.js';
import { badgesOf } from './badges.js';
import { chosenFilters, filterGroups } from './filters.js';
import { issnList, type Html } from './html.js';
import type { Page } from './layout.js';

/** The script replaces the contents of the parts marked `data-live`. */
export function searchPage(request: SearchRequest, results: Results, sourceLabel: SourceLabel): Page {
  const { q, filters, limit } = request;
  const chosen = Object.values(filters).flat().length;
  const body = html`<form id="search" action="/" role="search" autocomplete="off">
    <div class="hero">
      <h1><label for="q">Find a journal</label></h1>
      <p>What it costs, what you may archive, how it is reviewed, and who says so.</p>
      <div class="searchbox">
        <input
          id="q"
          name="q"
          type="search"
          value="${q}"
          maxlength="${LONGEST_TEXT}"
          dir="auto"
          spellcheck="false"
          placeholder="Name, ISSN or other identifier"
          aria-keyshortcuts="/"
        />
        <button>Search</button>
      </div>
      ${limit !== PAGE_SIZE && html`<input type="hidden" name="limit" value="${limit}" />`}
    </div>
    <div class="columns">
      <a class="skip" href="#results">Skip to the results</a>
      <details id="filters">
        <summary id="filters-title" data-live>Filters${chosen > 0 && ` (${chosen})`}</summary>
        <div id="facets" data-live>${filterGroups(filters, results.counts, sourceLabel)}</div>
        <button id="apply">Apply filters</button>
      </details>
      <div id="results" tabindex="-1">
        <div class="results-head">
          <h2 id="total" data-live aria-live="polite">${headingOf(q, results)}</h2>
          <span id="download" data-live>
            ${results.total > 0 && html`<a href="/journals.csv${searchString({ q, filters })}" download>Download CSV</a>`}
          </span>
        </div>
        <div id="found" data-live>
          ${chosenFilters(request, sourceLabel)}
          ${
            results.total === 0
              ? nothingFound(results, chosen > 0)
              : html`<ol class="hits">
                  ${results.journals.map((journal) => hit(journal, sourceLabel))}
                </ol>`
          }
          ${pager(request, results.total)}
        </div>
      </div>
    </div>
  </form>`;
  return { title: q || 'Find a journal', area: 'Search', body, hasScript: true };
}

function headingOf(q: string, { total, isApproximate }: Results): string {
  if (total === 0) return 'No journals';
  return isApproximate ? `Nothing is called “${q}”. ${plural(total, 'similar name')}:` : plural(total, 'journal');
}

function nothingFound(results: Results, hasFilters: boolean): Html {
  const advice =
    results.advice ??
    (hasFilters
      ? 'Try fewer filters. A journal passes one only if some source speaks to it.'
      : 'Try an ISSN, or fewer words of the name.');
  return html`<p class="empty">${advice}</p>`;
}

function hit(journal: Journal, sourceLabel: SourceLabel): Html {
  const { uuid, name, issns, publishers, sources } = summaryOf(journal);
  const about = [publishers[0], issns.length > 0 && issnList(issns.slice(0, 4))].filter(Boolean);
  const badges = badgesOf(journal);
  return html`<li>
    <h3>
      <a href="/journal/${uuid}"><bdi>${name}</bdi></a>
    </h3>
    <p class="about">${about.map((text) => html`<bdi>${text}</bdi>`)}</p>
    ${
      badges.length > 0 &&
      html`<ul class="badges">
        ${badges}
      </ul>`
    }
    <p class="credit">From ${listOf(sources.map(sourceLabel))}</p>
  </li>`;
}

function pager(request: SearchRequest, total: number): Html {
  const { page, limit } = request;
  const pages = Math.ceil(total / limit);
  if (pages < 2) return html``;
  const link = (to: number, rel: string, text: string): Html =>
    to < 1 || to > pages
      ? html`<span></span>`
      : html`<a class="button" rel="${rel}" href="/${searchString({ ...request, page: to })}#results">${text}</a>`;
  return html`<nav class="pager" aria-label="Pages">
    ${link(page - 1, 'prev', 'Previous')}
    <span>Page ${formatNumber(page)} of ${formatNumber(pages)}</span>
    ${link(page + 1, 'next', 'Next')}
  </nav>`;
}
