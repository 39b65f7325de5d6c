import { isBlankNode, isIri, type Statement, type Term } from '../../base/rdf/term.js';

export const SHACL = 'http://www.w3.org/ns/shacl#';
export const shacl = (name: string): Term => `<${SHACL}${name}>`;
const rdf = (name: string): Term => `<http://www.w3.org/1999/02/22-rdf-syntax-ns#${name}>`;

/** The compiled shapes do not cover a shape or a value, so the library must decide. */
export class Undecided extends Error {}

/** The nodes that a SHACL path reaches from a node, each once. */
type Path = (node: Term, data: TermGraph) => readonly Term[];

const NONE: readonly Term[] = [];
const distinct = (terms: readonly Term[]): readonly Term[] => (terms.length < 2 ? terms : [...new Set(terms)]);

/** The union of some statements' graphs, by predicate and subject. */
export class TermGraph {
  readonly #byPredicate = new Map<Term, Map<Term, Term[]>>();

  constructor(statements: readonly Statement[]) {
    for (const { subject, predicate, object } of statements) {
      let bySubject = this.#byPredicate.get(predicate);
      if (!bySubject) this.#byPredicate.set(predicate, (bySubject = new Map<Term, Term[]>()));
      const objects = bySubject.get(subject);
      if (objects) objects.push(object);
      else bySubject.set(subject, [object]);
    }
  }

  objects(subject: Term, predicate: Term): readonly Term[] {
    return distinct(this.#byPredicate.get(predicate)?.get(subject) ?? NONE);
  }

  subjects(predicate: Term, object: Term): Term[] {
    const subjects: Term[] = [];
    this.#byPredicate.get(predicate)?.forEach((objects, subject) => objects.includes(object) && subjects.push(subject));
    return subjects;
  }

  allSubjects(predicate: Term): Term[] {
    return [...(this.#byPredicate.get(predicate)?.keys() ?? NONE)];
  }

  allObjects(predicate: Term): readonly Term[] {
    const bySubject = this.#byPredicate.get(predicate);
    return bySubject ? [...bySubject.values()].flat() : NONE;
  }

  predicatesOf(subject: Term): Term[] {
    return [...this.#byPredicate].flatMap(([predicate, bySubject]) => (bySubject.has(subject) ? predicate : []));
  }
}

export function listOf(head: Term, graph: TermGraph): Term[] {
  const items = new Map<Term, Term>();
  for (let cell = head; cell !== rdf('nil');) {
    const [[first], [rest]] = [graph.objects(cell, rdf('first')), graph.objects(cell, rdf('rest'))];
    if (first === undefined || rest === undefined || items.has(cell)) throw new Undecided();
    items.set(cell, first);
    cell = rest;
  }
  return [...items.values()];
}

/** A property, its inverse, alternatives or a sequence. */
export function pathOf(path: Term, shapes: TermGraph): Path {
  if (isIri(path)) return (node, data) => data.objects(node, path);
  if (!isBlankNode(path)) throw new Undecided();
  const [inverse] = shapes.objects(path, shacl('inversePath'));
  if (inverse !== undefined && isIri(inverse)) return (node, data) => data.subjects(inverse, node);
  const [alternatives] = shapes.objects(path, shacl('alternativePath'));
  const parts = listOf(alternatives ?? path, shapes).map((part) => pathOf(part, shapes));
  if (alternatives !== undefined) return (node, data) => distinct(parts.flatMap((part) => part(node, data)));
  return (node, data) => distinct(parts.reduce((nodes, part) => nodes.flatMap((each) => part(each, data)), [node]));
}
