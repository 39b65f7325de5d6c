import type * as Sparql from 'sparqljs';
import { literal } from '../../base/rdf/term.js';
import { translateRegex } from './functions/regex-syntax.js';
import { evaluateOnOxigraph } from './oxigraph.js';
import { nodesIn, type Node } from './syntax-tree.js';

/** The parser lets these take any number of arguments. Each takes this many, or one more. */
const FEWEST_ARGUMENTS: Record<string, number> = { substr: 2, regex: 2, replace: 3 };

export interface FaultyCall {
  readonly name: string;
  /** Which call of that function it is, counted from the top. */
  readonly index: number;
  readonly reason: string;
}

/** A call that can never have a value. Left to run, it would drop every value without a word. */
export function findFaultyCall(syntax: Sparql.SparqlQuery): FaultyCall | undefined {
  const nodes = nodesIn(syntax);
  for (const [operator, fewest] of Object.entries(FEWEST_ARGUMENTS)) {
    const name = operator.toUpperCase();
    for (const [index, { args = [] }] of nodes.filter((node) => node.operator === operator).entries()) {
      if (args.length < fewest || args.length > fewest + 1) {
        return { name, index, reason: `${name} takes ${fewest} or ${fewest + 1} arguments, not ${args.length}` };
      }
      const reason = operator === 'substr' ? undefined : faultOfRegex(args[1]!, args[fewest]);
      if (reason) return { name, index, reason };
    }
  }
  return undefined;
}

function faultOfRegex(patternArgument: Node, flagsArgument: Node | undefined): string | undefined {
  const pattern = textOf(patternArgument);
  const flags = flagsArgument ? textOf(flagsArgument) : '';
  if (pattern === undefined || flags === undefined || translateRegex(pattern, flags)) return undefined;
  if (evaluateOnOxigraph(`REGEX("", ${literal(pattern)}, ${literal(flags)})`)) return undefined;
  const named = JSON.stringify(pattern) + (flags && ` with flags ${JSON.stringify(flags)}`);
  return `${named} is not a valid regular expression (there is no look-around and no back-reference)`;
}

function textOf(argument: Node): string | undefined {
  const { termType, value } = argument as Sparql.Term;
  return termType === 'Literal' ? value : undefined;
}
