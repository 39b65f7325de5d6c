import { html } from 'hono/html';
import { formatNumber } from '../../base/text.js';
import type { Html } from './html.js';

export interface Plot {
  /** The titles of the column before the bars, and of those after them. */
  readonly titles: readonly [string, ...string[]];
  readonly currency: string;
  readonly rows: readonly PlotRow[];
  /** An amount at which a dashed line crosses every row. */
  readonly line?: number;
  readonly caption: string;
}

/** A bar from `least` to `most`, with a dot at `mark`. */
export interface PlotRow {
  readonly label: string;
  readonly least: number;
  readonly most: number;
  readonly mark: number;
  /** The bar in words. */
  readonly description: string;
  readonly cells: readonly string[];
}

export const wholeAmount = (amount: number): string => formatNumber(Math.round(amount));

/** Amounts of money on one scale from 0. The plot is in a table, which also has its numbers. */
export function amountPlot({ titles: [first, ...titles], currency, rows, line, caption }: Plot): Html {
  const scale = Math.max(1, line ?? 0, ...rows.map(({ most }) => most));
  // A margin on either side keeps the marks whole.
  const x = (amount: number): string => `${(2 + (96 * amount) / scale).toFixed(2)}%`;
  const row = ({ label, least, most, mark, description, cells }: PlotRow): Html =>
    html`<tr>
      <th scope="row">${label}</th>
      <td>
        <svg role="img" aria-label="${description}">
          <title>${description}</title>
          <line class="range" x1="${x(least)}" x2="${x(most)}" y1="50%" y2="50%" />
          ${line !== undefined && html`<line class="listed" x1="${x(line)}" x2="${x(line)}" y2="100%" />`}
          <circle cx="${x(mark)}" cy="50%" r="5" />
        </svg>
      </td>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return html`<figure class="paid">
    <table>
      <thead>
        <tr>
          <th scope="col">${first}</th>
          <th scope="col"><span>${currency} 0</span><span>${wholeAmount(scale)}</span></th>
          ${titles.map((title) => html`<th scope="col">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>
    <figcaption class="hint">${caption}</figcaption>
  </figure>`;
}
