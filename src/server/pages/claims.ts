import { html } from 'hono/html';
import type { OutlineRow, Section } from '../../journal/outline.js';
import { append } from '../../journal/unify/linking.js';
import { outLink, table, type Html } from './html.js';

/** A section as a table with a column for each source that speaks in it. `order` is that of all the sources. */
export function sideBySide({ title, rows }: Section, order: readonly string[]): Html {
  const speakers = new Set(rows.flatMap(({ sources }) => sources));
  const columns = [...new Set([...order, ...speakers])].filter((source) => speakers.has(source));
  const lines = [...byLabel(rows)].map(([label, claims]) => {
    const cells = columns.map((source) => {
      const said = claims.filter(({ sources }) => sources.includes(source));
      if (said.length === 0) return html`<td class="silent"><span class="unseen">not stated</span></td>`;
      return html`<td data-source="${source}"><div>${said.map(claim)}</div></td>`;
    });
    const isDisputed = claims.some((row) => row.isDisputed);
    return html`<tr>
      <th scope="row">${label}${isDisputed && html`<small class="flag">Sources disagree</small>`}</th>
      ${cells}
    </tr>`;
  });
  const titles = [html`<span class="unseen">Topic</span>`, ...columns];
  return table(`${title}, by source`, `claims ${columns.length > 6 ? 'many' : ''}`, titles, lines);
}

/** Rows as a list, each with any sources after it. */
export function factList(rows: readonly OutlineRow[]): Html {
  const credited = (row: OutlineRow): Html =>
    html`<dd>
      ${claim(row)}${row.sources.length > 0 && html`<span class="credit">${row.sources.join(', ')}</span>`}
    </dd>`;
  const groups = [...byLabel(rows)].map(
    ([label, facts]) =>
      html`<div>
        <dt>${label}</dt>
        ${facts.map(credited)}
      </div>`,
  );
  return html`<dl class="facts">${groups}</dl>`;
}

function byLabel(rows: readonly OutlineRow[]): Map<string, OutlineRow[]> {
  const groups = new Map<string, OutlineRow[]>();
  for (const row of rows) append(groups, row.label, row);
  return groups;
}

function claim({ text, details = [], isDisputed }: OutlineRow): Html {
  const said = html`<bdi>${outLink(text)}</bdi>`;
  return html`<div class="claim">
    ${isDisputed ? html`<mark>${said}</mark>` : said}
    ${
      details.length > 0 &&
      html`<ul>
        ${details.map((detail) => html`<li><bdi>${outLink(detail)}</bdi></li>`)}
      </ul>`
    }
  </div>`;
}
