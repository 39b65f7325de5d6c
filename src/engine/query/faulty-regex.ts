import type * as Sparql from 'sparqljs';
import { literal } from '../../rdf/term.js';
import { translateRegex } from './functions/regex-syntax.js';
import { evaluateOnOxigraph } from './oxigraph.js';
import { nodesIn } from './syntax-tree.js';

const PLACE_OF_FLAGS: Record<string, number | undefined> = { regex: 2, replace: 3 };

/** A constant regular expression that no engine can read. Left to run, it would drop every value without a word. */
export function findFaultyRegex(syntax: Sparql.SparqlQuery): { pattern: string; flags: string } | undefined {
  for (const { operator = '', args = [] } of nodesIn(syntax)) {
    const place = PLACE_OF_FLAGS[operator];
    if (place === undefined) continue;
    const pattern = textOf(args[1]);
    const flags = place < args.length ? textOf(args[place]) : '';
    if (pattern === undefined || flags === undefined || translateRegex(pattern, flags)) continue;
    if (!evaluateOnOxigraph(`REGEX("", ${literal(pattern)}, ${literal(flags)})`)) return { pattern, flags };
  }
  return undefined;
}

function textOf(argument: unknown): string | undefined {
  const { termType, value } = argument as Sparql.Term;
  return termType === 'Literal' ? value : undefined;
}
