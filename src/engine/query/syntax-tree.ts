/** What may be asked of any object in sparqljs's syntax tree. */
export interface Node {
  readonly type?: string;
  readonly operator?: string;
  readonly args?: Node[];
  readonly patterns?: Node[];
  readonly pathType?: string;
  items?: Node[];
  having?: Node[];
}

/** Every object in a syntax tree. */
export function nodesIn(tree: unknown): Node[] {
  return typeof tree === 'object' && tree !== null ? [tree, ...Object.values(tree).flatMap(nodesIn)] : [];
}
