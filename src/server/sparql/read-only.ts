// A store may take updates where it takes queries, and is asked with the credentials of `sync`. So a query is passed
// on only if a full parser finds that it is standard SPARQL which reads that store and nothing else.
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { parseTokens } from '../../engine/query/grammar.js';
import { nodesIn } from '../../engine/query/syntax-tree.js';
import { QueryFault, resolveNames, tokenize, writtenOffset } from '../../engine/query/tokens.js';
import type { Failure } from './failures.js';

/** Stores differ on whether `\u0022` ends a string, so the store might read another query than the one that was checked. */
const ESCAPED_ASCII = /\\(?:u|U0000)00[0-7][\da-f]/i;

const refusal = (failure: string): Failure => ({ status: 403, failure });

export function whyNotPassedOn(query: string): Failure | undefined {
  const [escape] = ESCAPED_ASCII.exec(query) ?? [];
  if (escape) return refusal(`${escape} is refused: write the character itself, or an escape such as \\" or \\n`);
  try {
    const tokens = tokenize(query);
    resolveNames(tokens, undefined, PREFIXES);
    const tree = parseTokens(tokens);
    if (tree.type !== 'query') return refusal('only SELECT, ASK, CONSTRUCT and DESCRIBE are answered');
    if (nodesIn(tree, 'service').length > 0) return refusal('SERVICE is refused: a query reaches no other endpoint');
    // A store's own functions, such as Virtuoso's, can write and fetch.
    const call = nodesIn(tree, 'functionCall').find(({ function: name }) => !name.value.startsWith(PREFIXES.xsd));
    return call && refusal(`the function <${call.function.value}> is refused: it is not part of SPARQL 1.1`);
  } catch (error) {
    if (!(error instanceof QueryFault)) throw error;
    const line = query.slice(0, writtenOffset(query, error.offset)).split('\n').length;
    return { status: 400, failure: `the query is faulty in line ${line}: ${error.message}` };
  }
}
