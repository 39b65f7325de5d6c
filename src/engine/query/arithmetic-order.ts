import { loadSparqljs, type Syntax } from './parse.js';

const LEVELS: Record<string, number | undefined> = { '+': 1, '-': 1, '*': 2, '/': 2 };

interface Node {
  readonly operator?: string;
  readonly args?: readonly Node[];
}

const levelOf = (node: Node | undefined): number | undefined => LEVELS[node?.operator ?? ''];

function hasChain(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const level = levelOf(node);
  return (level !== undefined && level === levelOf((node as Node).args?.[0])) || Object.values(node).some(hasChain);
}

/**
 * Oxigraph 0.5 groups arithmetic from the right, so that 10 - 2 - 3 is 11. For a query that has such a chain,
 * this is its text with every operation in parentheses.
 */
export function withExplicitOrder(syntax: Syntax): string | undefined {
  return hasChain(syntax) ? new (loadSparqljs().Generator)().stringify({ ...syntax, prefixes: {} }) : undefined;
}
