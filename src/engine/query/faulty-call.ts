import type * as Sparql from '@traqula/rules-sparql-1-1';
import { literal } from '../../base/rdf/term.js';
import { translateRegex } from './functions/regex-syntax.js';
import { evaluateOnOxigraph } from './oxigraph.js';
import { nodesIn } from './syntax-tree.js';

/** Where the flags stand among the arguments. The pattern is always the second. */
const FLAGS_AT = { regex: 2, replace: 3 };

export interface FaultyCall {
  readonly name: string;
  /** Which call of that function it is, counted from the top. */
  readonly index: number;
  readonly reason: string;
}

/** A call with a constant regular expression that is not valid. Left to run, it would silently drop every value. */
export function findFaultyCall(syntax: Sparql.SparqlQuery): FaultyCall | undefined {
  const calls = nodesIn(syntax, 'operation');
  for (const [operator, flagsAt] of Object.entries(FLAGS_AT)) {
    for (const [index, { args }] of calls.filter((call) => call.operator === operator).entries()) {
      const reason = faultOfRegex(args[1]!, args[flagsAt]);
      if (reason) return { name: operator.toUpperCase(), index, reason };
    }
  }
  return undefined;
}

function faultOfRegex(
  patternArgument: Sparql.Expression,
  flagsArgument: Sparql.Expression | undefined,
): string | undefined {
  const pattern = textOf(patternArgument);
  const flags = flagsArgument ? textOf(flagsArgument) : '';
  if (pattern === undefined || flags === undefined || translateRegex(pattern, flags)) return undefined;
  if (evaluateOnOxigraph(`REGEX("", ${literal(pattern)}, ${literal(flags)})`)) return undefined;
  const named = JSON.stringify(pattern) + (flags && ` with flags ${JSON.stringify(flags)}`);
  return `${named} is not a valid regular expression (there is no look-around and no back-reference)`;
}

function textOf(argument: Sparql.Expression): string | undefined {
  return argument.subType === 'literal' ? argument.value : undefined;
}
