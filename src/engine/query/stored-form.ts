import type { Term } from '../../rdf/term.js';
import { evaluateOnOxigraph } from './oxigraph.js';

export function storedForm(term: Term): Term {
  return term[0] === '"' && term.endsWith('>') ? (evaluateOnOxigraph(term) ?? term) : term;
}
