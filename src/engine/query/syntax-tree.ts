import type * as Sparql from '@traqula/rules-sparql-1-1';
import { rules } from './tokens.js';

/** A triple after `flattenTriples`. */
export type Triple = Sparql.TripleNesting & { subject: Sparql.Term; object: Sparql.Term };

type Node = Sparql.Sparql11Nodes;
type Kind = Extract<Node, { subType: string }>['subType'];

function objectsIn(tree: unknown): object[] {
  return typeof tree === 'object' && tree !== null ? [tree, ...Object.values(tree).flatMap(objectsIn)] : [];
}

/** Every node of some kinds in a syntax tree, outer ones first. */
export function nodesIn<Wanted extends Kind>(tree: unknown, ...kinds: Wanted[]): Extract<Node, { subType: Wanted }>[] {
  return (objectsIn(tree) as Extract<Node, { subType: Wanted }>[]).filter(({ subType }) => kinds.includes(subType));
}

/** Every list of patterns between braces. The other kind of 'group' is GROUP BY. */
export function patternListsIn(tree: unknown): Sparql.Pattern[][] {
  return nodesIn(tree, 'group', 'optional', 'minus', 'graph').flatMap((node) =>
    'patterns' in node ? [node.patterns] : [],
  );
}

export const triplesOf = (block: Sparql.PatternBgp): Triple[] => block.triples as Triple[];

/** Replaces each `[ … ]` and `( … )` by its blank node, and lists its triples beside the others. */
export function flattenTriples(tree: Sparql.SparqlQuery): void {
  const termOf = (node: Sparql.GraphNode): Sparql.Term => (node.type === 'term' ? node : node.identifier);
  for (const block of nodesIn(tree, 'bgp')) {
    // Triples with one subject share its node, whose own triples must be listed only once.
    const seen = new Set<object>();
    const flat = (node: Sparql.GraphNode | Sparql.TripleNesting): Triple[] => {
      if (node.type === 'term' || seen.has(node)) return [];
      seen.add(node);
      if (node.type === 'tripleCollection') return node.triples.flatMap(flat);
      const { subject, object } = node;
      return [{ ...node, subject: termOf(subject), object: termOf(object) }, ...flat(object), ...flat(subject)];
    };
    block.triples = block.triples.flatMap(flat);
  }
}

/** The location of a node that is not from the text. */
export const GENERATED = { sourceLocationType: 'autoGenerate' } as const;

let factory: Sparql.AstFactory | undefined;
let variablesMade = 0;

export const build = (): Sparql.AstFactory => (factory ??= new (rules().AstFactory)());

export const newVariable = (): Sparql.TermVariable => build().termVariable(`padflow·${variablesMade++}`, GENERATED);
