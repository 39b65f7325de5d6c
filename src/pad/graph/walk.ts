import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { PadflowError } from '../../base/errors.js';
import { fromRdfTerm } from '../../base/rdf/rdfjs.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { asDataset, dataset, type Quads } from './dataset.js';

/** A term, an IRI, or a name with one of the model's prefixes, such as `schema:name`. */
export type TermLike = RDF.Term | string;

/** The parts that a quad must have. One that is left out matches anything. */
export interface Pattern {
  readonly subject?: TermLike;
  readonly predicate?: TermLike;
  readonly object?: TermLike;
  readonly graph?: TermLike;
}

function termOf(given: TermLike): RDF.Term {
  if (typeof given !== 'string') return given;
  const [, prefix = '', local = ''] = /^(\w+):(.*)$/.exec(given) ?? [];
  return DataFactory.namedNode(
    Object.hasOwn(PREFIXES, prefix) ? PREFIXES[prefix as keyof typeof PREFIXES] + local : given,
  );
}

function distinct(terms: RDF.Term[]): RDF.Term[] {
  return [...new Map(terms.map((term) => [fromRdfTerm(term), term])).values()];
}

export function match(quads: Quads, { subject, predicate, object, graph }: Pattern): RDF.Quad[] {
  const [s, p, o, g] = [subject, predicate, object, graph].map((part) => (part === undefined ? null : termOf(part)));
  return [...asDataset(quads).match(s, p, o, g)];
}

/** The distinct values of a property, in any graph. */
export function values(quads: Quads, subject: TermLike, predicate: TermLike): RDF.Term[] {
  return distinct(match(quads, { subject, predicate }).map(({ object }) => object));
}

/** The single value of a property, or nothing. It throws if there are several, rather than pick one. */
export function value(quads: Quads, subject: TermLike, predicate: TermLike): RDF.Term | undefined {
  const found = values(quads, subject, predicate);
  if (found.length <= 1) return found[0];
  throw new PadflowError(
    `${fromRdfTerm(termOf(subject))} has ${found.length} values for ${fromRdfTerm(termOf(predicate))}, not one`,
  );
}

/** The members of the RDF list that starts at `head`. It throws if the list is broken, forks or loops. */
export function list(quads: Quads, head: TermLike): RDF.Term[] {
  const data = asDataset(quads);
  const members: RDF.Term[] = [];
  const visited = new Set<string>();
  for (let cell = termOf(head); !cell.equals(termOf('rdf:nil'));) {
    const name = fromRdfTerm(cell);
    const [first, rest] = [value(data, cell, 'rdf:first'), value(data, cell, 'rdf:rest')];
    if (!first || !rest) throw new PadflowError(`the list breaks off at ${name}`);
    if (visited.has(name)) throw new PadflowError(`the list loops back to ${name}`);
    visited.add(name);
    members.push(first);
    cell = rest;
  }
  return members;
}

/** `start` and every node that a chain of `predicate` leads to from it, nearest first; with `inverse`, against the arrows. */
export function transitive(
  quads: Quads,
  start: TermLike,
  predicate: TermLike,
  { inverse = false }: { inverse?: boolean } = {},
): RDF.Term[] {
  const data = asDataset(quads);
  return reach(termOf(start), (node) =>
    inverse ? match(data, { predicate, object: node }).map(({ subject }) => subject) : values(data, node, predicate),
  );
}

/** The concise bounded description of a node: its statements, those of the blank nodes they lead to, and their reifications. */
export function describe(quads: Quads, node: TermLike): RDF.DatasetCore {
  const data = asDataset(quads);
  const reifications = ({ subject, predicate, object }: RDF.Quad): RDF.Term[] =>
    match(data, { predicate: 'rdf:subject', object: subject })
      .map((quad) => quad.subject)
      .filter((each) => match(data, { subject: each, predicate: 'rdf:predicate', object: predicate }).length > 0)
      .filter((each) => match(data, { subject: each, predicate: 'rdf:object', object }).length > 0);
  const subjects = reach(termOf(node), (subject) =>
    match(data, { subject }).flatMap((quad) => [
      ...(quad.object.termType === 'BlankNode' ? [quad.object] : []),
      ...reifications(quad),
    ]),
  );
  return dataset(subjects.flatMap((subject) => match(data, { subject })));
}

function reach(start: RDF.Term, next: (node: RDF.Term) => RDF.Term[]): RDF.Term[] {
  const reached = new Map([[fromRdfTerm(start), start]]);
  // A Map's iterator also visits what is added on the way.
  for (const node of reached.values())
    for (const neighbour of next(node)) reached.set(fromRdfTerm(neighbour), neighbour);
  return [...reached.values()];
}
