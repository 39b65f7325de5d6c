import { isValidIri } from '../../base/rdf/iri.js';
import { iri, literal, valueOf } from '../../base/rdf/term.js';
import { resolveIri } from '../context/resolve-iri.js';
import { evaluateOnOxigraph } from './oxigraph.js';

const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
/** Dot segments, a colon in a relative reference, and IP addresses, on which IRI libraries differ. */
const DELICATE = /(?:^|\/)\.\.?(?:[/?#]|$)|^[^/?#]*:(?!\/\/)|\[/;

/** The absolute IRI that a reference stands for, or undefined if it stands for none. */
export function absoluteIri(reference: string, base: string | undefined): string | undefined {
  if (SCHEME.test(reference)) return reference.includes('[') ? ask(reference, '') : checked(reference);
  if (base === undefined) return undefined;
  const isDelicate = DELICATE.test(reference) || DELICATE.test(base);
  return isDelicate ? ask(reference, `BASE ${iri(base)}`) : checked(resolveIri(reference, base));
}

function checked(text: string): string | undefined {
  return isValidIri(text) ? text : undefined;
}

function ask(reference: string, prologue: string): string | undefined {
  const term = evaluateOnOxigraph(`IRI(${literal(reference)})`, { prologue });
  return term && valueOf(term);
}
