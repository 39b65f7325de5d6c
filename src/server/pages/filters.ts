import { html } from 'hono/html';
import type { FacetCounts } from '../../journal/search/facet-index.js';
import { FACETS, labelOf, type Facet, type Filters, type SourceLabel } from '../../journal/search/facets.js';
import { SECTIONS_ON_PAGES } from '../../journal/sections.js';
import { formatNumber } from '../../base/text.js';
import { searchString, type SearchRequest } from '../search/request.js';
import type { Html } from './html.js';

const GROUPS = new Set([...SECTIONS_ON_PAGES, ...FACETS.map(({ group }) => group)]);
const ROUTE_HINT = 'All that you tick here must hold for one and the same route.';

const SHOWN_AT_FIRST = 6;
const MOST_SHOWN = 40;

interface Option {
  readonly value: string;
  readonly count: number;
  readonly isChosen: boolean;
}

/** The checkboxes of the search form, each with its count. */
export function filterGroups(filters: Filters, counts: FacetCounts, sourceLabel: SourceLabel): Html[] {
  return [...GROUPS].map((title) => {
    const facets = FACETS.filter(({ group }) => group === title);
    const fieldsets = facets.flatMap((facet) => {
      const options = optionsOf(facet, filters[facet.name] ?? [], counts[facet.name]!);
      return options.length > 0 ? [fieldset(facet, options, sourceLabel)] : [];
    });
    if (fieldsets.length === 0) return html``;
    return html`<section>
      <h2>${title}</h2>
      ${facets.some(({ isOfRoute }) => isOfRoute) && html`<p class="hint">${ROUTE_HINT}</p>`}${fieldsets}
    </section>`;
  });
}

/** The chosen filters, each a link to the search without it. */
export function chosenFilters({ q, filters, limit }: SearchRequest, sourceLabel: SourceLabel): Html {
  const chips = FACETS.flatMap((facet) =>
    (filters[facet.name] ?? []).map((value) => {
      const rest = { ...filters, [facet.name]: filters[facet.name]!.filter((other) => other !== value) };
      const label = (facet.prefix ?? '') + labelOf(facet, value, sourceLabel);
      const href = `/${searchString({ q, filters: rest, limit })}`;
      return html`<li><a class="chip" href="${href}" aria-label="Remove the filter ${label}">${label}</a></li>`;
    }),
  );
  if (chips.length === 0) return html``;
  return html`<ul class="chips">
    ${chips}
    <li><a href="/${searchString({ q, limit })}">Clear filters</a></li>
  </ul>`;
}

/** What is chosen is always offered, so that it can be unticked. */
function optionsOf({ isUnlisted, choices }: Facet, chosen: readonly string[], counted: FacetCounts[string]): Option[] {
  const counts = new Map(counted.map(({ value, count }) => [value, count]));
  const offered = isUnlisted ? [] : choices ? Object.keys(choices) : [...counts.keys()].slice(0, MOST_SHOWN);
  return [...new Set([...offered, ...chosen])]
    .map((value) => ({ value, count: counts.get(value) ?? 0, isChosen: chosen.includes(value) }))
    .filter(({ count, isChosen }) => count > 0 || isChosen);
}

function fieldset(facet: Facet, options: readonly Option[], sourceLabel: SourceLabel): Html {
  const boxes = options.map(
    ({ value, count, isChosen }) =>
      html`<label>
        <input type="checkbox" name="${facet.name}" value="${value}" ${isChosen && 'checked'} />
        <span>${labelOf(facet, value, sourceLabel)}</span> <span class="count">${formatNumber(count)}</span>
      </label>`,
  );
  const rest = options.length > SHOWN_AT_FIRST + 1 ? boxes.splice(SHOWN_AT_FIRST) : [];
  const isOpen = options.slice(SHOWN_AT_FIRST).some(({ isChosen }) => isChosen);
  const more = html`<details id="more-${facet.name}" ${isOpen && 'open'}>
    <summary>${rest.length} more</summary>
    ${rest}
  </details>`;
  // Fixed choices are worded to need no heading.
  return html`<fieldset>
    <legend class="${facet.choices ? 'unseen' : ''}">${facet.title}</legend>
    ${boxes}${rest.length > 0 && more}
  </fieldset>`;
}
