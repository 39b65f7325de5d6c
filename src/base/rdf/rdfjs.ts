import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { RecordError } from '../errors.js';
import * as terms from './term.js';
import type { Statement, Term } from './term.js';

export function fromRdfTerm(term: RDF.Term): Term {
  switch (term.termType) {
    case 'NamedNode':
      return terms.iri(term.value);
    case 'BlankNode':
      return terms.blankNode(term.value);
    case 'Literal':
      return term.language
        ? terms.taggedLiteral(term.value, term.language)
        : terms.typedLiteral(term.value, term.datatype.value);
    case 'DefaultGraph':
      return terms.DEFAULT_GRAPH;
    default:
      throw new RecordError(`a ${term.termType} cannot be a term of a statement`);
  }
}

export function toRdfTerm(term: Term): RDF.NamedNode | RDF.BlankNode | RDF.Literal | RDF.DefaultGraph {
  if (term === terms.DEFAULT_GRAPH) return DataFactory.defaultGraph();
  const value = terms.valueOf(term);
  if (terms.isIri(term)) return DataFactory.namedNode(value);
  if (terms.isBlankNode(term)) return DataFactory.blankNode(value);
  return DataFactory.literal(value, terms.languageOf(term) || DataFactory.namedNode(terms.datatypeOf(term)));
}

export function fromRdfQuad({ subject, predicate, object, graph }: RDF.BaseQuad): Statement {
  return terms.statement(fromRdfTerm(subject), fromRdfTerm(predicate), fromRdfTerm(object), fromRdfTerm(graph));
}

export function toRdfQuad({ subject, predicate, object, graph }: Statement): RDF.Quad {
  return DataFactory.quad(
    toRdfTerm(subject) as RDF.Quad_Subject,
    toRdfTerm(predicate) as RDF.Quad_Predicate,
    toRdfTerm(object) as RDF.Quad_Object,
    toRdfTerm(graph) as RDF.Quad_Graph,
  );
}
