import { html } from 'hono/html';
import { compactTerm } from '../../base/rdf/compact.js';
import { datatypeOf, isIri, isLiteral, isPlainString, languageOf, valueOf, type Term } from '../../base/rdf/term.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { outLink, type Html } from './html.js';

const PAD_PATH = /(?:\/job)?\/pad\/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?:\/[\w/-]*)?$/;

/** An RDF term for people. The id of a PAD leads to that PAD on this server. */
export function termHtml(term: Term, prefixes: Readonly<Record<string, string>> = PREFIXES): Html {
  if (isLiteral(term)) {
    const language = languageOf(term);
    const kind = language ? `@${language}` : !isPlainString(term) && compactTerm(`<${datatypeOf(term)}>`, prefixes);
    return html`<bdi>${valueOf(term)}</bdi>${kind && html` <span class="credit">${kind}</span>`}`;
  }
  const short = compactTerm(term, prefixes);
  if (short !== term || !isIri(term)) return html`<code>${short}</code>`;
  const address = valueOf(term);
  const path = PAD_PATH.exec(address)?.[0];
  return html`<code>${path ? html`<a href="${path}">${address}</a>` : outLink(address)}</code>`;
}
