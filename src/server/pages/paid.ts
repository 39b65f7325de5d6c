import { html } from 'hono/html';
import { formatNumber } from '../../base/text.js';
import { describeComparable } from '../../journal/answers/comparable.js';
import type { PaidAmounts } from '../../journal/facts/payments.js';
import type { Journal } from '../../journal/model.js';
import type { Html } from './html.js';

/** What was paid in each year, beside today's list price. The plot is in a table, which also has its numbers. */
export function paidPlot({ payments: [paid], comparablePrices }: Journal): Html {
  if (!paid) return html``;
  const { years, recent } = paid.value;
  const listed = comparablePrices.find(({ value }) => value.currency === recent.currency);
  const listPrice = listed?.value.price;
  const scale = Math.max(listPrice ?? 0, ...years.map(({ most }) => most));
  // A margin on either side keeps the marks whole.
  const x = (amount: number): string => `${(2 + (96 * amount) / scale).toFixed(2)}%`;
  const whole = (amount: number): string => formatNumber(Math.round(amount));

  const row = ({ firstYear, count, median, least, most }: PaidAmounts): Html =>
    html`<tr>
      <th scope="row">${firstYear}</th>
      <td>
        <svg role="img" aria-label="From ${whole(least)} to ${whole(most)}">
          <title>From ${whole(least)} to ${whole(most)}</title>
          <line class="range" x1="${x(least)}" x2="${x(most)}" y1="50%" y2="50%" />
          ${listPrice !== undefined && html`<line class="listed" x1="${x(listPrice)}" x2="${x(listPrice)}" y2="100%" />`}
          <circle cx="${x(median)}" cy="50%" r="5" />
        </svg>
      </td>
      <td>${whole(median)}</td>
      <td>${formatNumber(count)}</td>
    </tr>`;

  const line =
    listed &&
    `The dashed line is today's list price, ${describeComparable(listed.value)} (${listed.sources.join(', ')}).`;
  return html`<figure class="paid">
    <table>
      <thead>
        <tr>
          <th scope="col">Year</th>
          <th scope="col"><span>${recent.currency} 0</span><span>${whole(scale)}</span></th>
          <th scope="col">Median</th>
          <th scope="col">Articles</th>
        </tr>
      </thead>
      <tbody>
        ${years.map(row)}
      </tbody>
    </table>
    <figcaption class="hint">
      Each bar runs from the least to the most that was paid, with a dot at the median (${paid.sources.join(', ')}).
      Payments include tax and discounts. ${line}
    </figcaption>
  </figure>`;
}
