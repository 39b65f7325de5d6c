import type * as RDF from '@rdfjs/types';
import { UsageError } from '../../base/errors.js';
import { formOf, tokensOf, type Token } from '../../sparql/syntax.js';
import { sparql } from '../../sparql/template.js';

const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === 'word' && token.text.toUpperCase() === word;

/**
 * Binds `?id` to the given terms. They fill each empty `VALUES ?id { }` of the query;
 * if it has none, such a block opens its WHERE clause.
 */
export function withIds(query: string, ids: readonly RDF.Term[]): string {
  const tokens = [...tokensOf(query)].filter(({ kind }) => kind !== 'comment');
  const isId = (token: Token | undefined): boolean => token?.kind === 'variable' && token.text.slice(1) === 'id';
  if (!tokens.some(isId)) throw new UsageError('The query must use the variable ?id, which stands for each of the ids');
  const terms = String(sparql`${ids}`);

  const holes = tokens.filter(
    ({ text }, at) =>
      text === '}' && tokens[at - 1]?.text === '{' && isId(tokens[at - 2]) && isWord(tokens[at - 3], 'VALUES'),
  );
  if (holes.length > 0) return holes.reduceRight((text, { index }) => insert(text, index, ` ${terms} `), query);

  const at = startOfPattern(tokens, formOf(query) === 'construct');
  if (at === undefined || isWord(tokens[at + 1], 'SELECT')) {
    throw new UsageError('The query has no place for the ids. Write VALUES ?id { } where they belong');
  }
  // The short form, CONSTRUCT WHERE { … }, allows nothing but triples in its pattern.
  const isShortForm = formOf(query) === 'construct' && tokens.findIndex(({ text }) => text === '{') === at;
  if (isShortForm) return `${query}\nVALUES ?id { ${terms} }`;
  return insert(query, tokens[at]!.index + 1, ` VALUES ?id { ${terms} } `);
}

function insert(text: string, index: number, addition: string): string {
  return text.slice(0, index) + addition + text.slice(index);
}

/** Which token opens the WHERE clause. Braces in a projection's EXISTS and in a template come before it. */
function startOfPattern(tokens: readonly Token[], isConstruct: boolean): number | undefined {
  let depth = 0;
  for (const [at, { text }] of tokens.entries()) {
    if (text === '{' && depth === 0 && !(isConstruct && isWord(tokens[at - 1], 'CONSTRUCT'))) return at;
    if (text === '{' || text === '(') depth++;
    if (text === '}' || text === ')') depth--;
  }
  return undefined;
}
