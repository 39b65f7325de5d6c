import type * as RDF from '@rdfjs/types';
import { iri, literal, typedLiteral } from '../../base/rdf/term.js';
import { expand } from '../../base/rdf/vocabulary.js';
import type { SparqlRow } from '../answer.js';

const NUMERIC = /^http:\/\/www\.w3\.org\/2001\/XMLSchema#(?:decimal|double|float|\w*(?:integer|long|int|short|byte))$/i;

/** A row's terms in the order of the columns. */
export function cellsOf(row: SparqlRow, variables: readonly string[]): (RDF.Term | undefined)[] {
  return variables.map((name) => (Object.hasOwn(row, name) ? row[name] : undefined));
}

export function isNumber(term: RDF.Term | undefined): boolean {
  return (
    term?.termType === 'Literal' && NUMERIC.test(term.datatype.value) && /^[+-]?[\d.]+(?:e[+-]?\d+)?$/i.test(term.value)
  );
}

/** A literal's language, with its direction if it has one. */
export function tagOf({ language, direction }: RDF.Literal): string {
  return direction ? `${language}--${direction}` : language;
}

/** A term as N-Triples writes it. */
export function ntriples(term: RDF.Term): string {
  switch (term.termType) {
    case 'Literal':
      return term.language ? `${literal(term.value)}@${tagOf(term)}` : typedLiteral(term.value, term.datatype.value);
    case 'BlankNode':
      // Stores make up labels that no syntax allows, such as Virtuoso's nodeID://b1.
      return `_:${term.value.replace(/^-|[^\w-]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`)}`;
    case 'Quad':
      return `<<( ${[term.subject, term.predicate, term.object].map(ntriples).join(' ')} )>>`;
    default:
      return iri(term.value);
  }
}

/** The datatype of a literal that is no string, with or without a language. */
export function statedDatatype({ language, datatype }: RDF.Literal): string | undefined {
  return language || datatype.value === expand('xsd:string') ? undefined : datatype.value;
}
