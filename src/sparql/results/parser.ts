import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { SparqlRow } from '../answer.js';

/** Reads a document piece by piece. It throws where the text is wrong, and from `end` if the document is not whole. */
export interface Parser<Item> {
  /** Returns the items that this piece completes. */
  push(text: string): Item[];
  end(): Item[];
}

/** A parser of the results of SELECT and ASK. The members are set as soon as the document has given them. */
export interface ResultsParser extends Parser<SparqlRow> {
  readonly variables?: readonly string[];
  readonly boolean?: boolean;
}

export function resultLiteral(value: string, language?: string, direction?: string, datatype?: string): RDF.Literal {
  if (!language) return DataFactory.literal(value, datatype ? DataFactory.namedNode(datatype) : undefined);
  if (!/^[\w-]+$/.test(language + (direction ?? ''))) throw new Error(`${JSON.stringify(language)} is no language tag`);
  return DataFactory.literal(value, direction ? `${language}--${direction}` : language);
}

export function resultTriple([subject, predicate, object]: RDF.Term[]): RDF.Quad {
  if (!subject || !predicate || !object) throw new Error('a triple lacks a term');
  return DataFactory.quad(subject as RDF.Quad_Subject, predicate as RDF.Quad_Predicate, object as RDF.Quad_Object);
}
