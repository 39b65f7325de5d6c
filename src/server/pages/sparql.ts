import { html } from 'hono/html';
import { capitalise } from '../../journal/wording.js';
import { formatNumber, plural } from '../../base/text.js';
import { PREFIX, type PadTableName } from '../services.js';
import type { AnswerTable } from '../sparql/worker.js';
import { table, tabs, type Html } from './html.js';
import type { Page } from './layout.js';
import { termHtml } from './terms.js';

const EXAMPLE = `SELECT ?name ?price ?currency WHERE {
  ?journal a scpo:Platform ;
    schema:name ?name ;
    scpo:hasPolicy/scpo:hasArticleProcessingCharge ?charge .
  ?charge schema:price ?price ; schema:priceCurrency ?currency .
}
LIMIT 20`;

const DOWNLOADS = { rows: { csv: 'CSV', json: 'JSON' }, graph: { turtle: 'Turtle', nquads: 'N-Triples' } };

export function sparqlPage(state: {
  tableName: PadTableName;
  seconds: number;
  query?: string;
  found?: AnswerTable;
  failure?: string;
}): Page {
  const { tableName, seconds, query = EXAMPLE, found, failure } = state;
  const path = `${PREFIX[tableName]}/sparql`;
  const kept = state.query ? `?${new URLSearchParams({ query }).toString()}` : '';
  const body = html`<header class="title"><h1>SPARQL</h1></header>
    ${tabs('Data', [
      ["The sources' PADs", `${PREFIX.pads}/sparql${kept}`, tableName === 'pads'],
      ['Unified PADs', `${PREFIX.unified}/sparql${kept}`, tableName === 'unified'],
    ])}
    <form class="query" action="${path}">
      <label class="hint" for="query">
        The default graph is the union of all graphs, and the model's prefixes are declared. A query may take ${seconds}
        s.
      </label>
      <textarea id="query" name="query" rows="10" spellcheck="false" autocapitalize="off">${query}</textarea>
      <button>Run</button>
    </form>
    ${failure && html`<pre class="alert" role="alert">${capitalise(failure)}</pre>`}
    ${found && answer(found, path + kept)}`;
  return { title: 'SPARQL', area: 'SPARQL', body };
}

function answer({ columns, rows, total, isGraph }: AnswerTable, url: string): Html {
  const links = Object.entries(DOWNLOADS[isGraph ? 'graph' : 'rows']).map(
    ([format, title]) => html`<a href="${url}&format=${format}">${title}</a>`,
  );
  const lines = rows.map(
    (row) =>
      html`<tr>
        ${row.map((term) => html`<td>${term && termHtml(term)}</td>`)}
      </tr>`,
  );
  return html`<section>
    <div class="results-head">
      <h2>
        ${total > rows.length && `The first ${formatNumber(rows.length)} of `}${plural(total, isGraph ? 'triple' : 'row')}
      </h2>
      <p class="formats">${links}</p>
    </div>
    ${total > 0 && table('The answer', 'answer', columns, lines)}
  </section>`;
}
