import type * as Sparql from '@traqula/rules-sparql-1-1';
import { MappingError } from '../../base/errors.js';
import { findFaultyCall } from './faulty-call.js';
import { parseTokens } from './grammar.js';
import { flattenTriples } from './syntax-tree.js';
import { QueryFault, resolveNames, tokenize, writtenOffset, type Token } from './tokens.js';
import { completeZeroLengthPaths } from './zero-length-paths.js';

export interface ParseOptions {
  readonly file: string;
  /** The base IRI, unless the text declares one. */
  readonly base?: string;
  /** Prefixes that the text may use without declaring them. Its own declarations win. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** Traqula's syntax tree, with absolute IRIs and no nested triples. */
export type Syntax = (Sparql.QueryConstruct | Sparql.Update) & {
  /** The base for `IRI()`. */
  readonly base: string | undefined;
  /** Whether the tree says more than the text, which then cannot be run in its place. */
  readonly isAmended: boolean;
};

/** Parses a CONSTRUCT query or an update. Anything else is a `MappingError` that points into the text. */
export function parseQuery(text: string, options: ParseOptions): Syntax {
  try {
    return parseMapping(tokenize(text), options);
  } catch (cause) {
    if (!(cause instanceof QueryFault)) throw cause;
    const lines = text.slice(0, writtenOffset(text, cause.offset)).split(/\r\n?|\n/);
    const place = { file: options.file, line: lines.length, column: [...lines.at(-1)!].length + 1 };
    throw new MappingError(place, cause.message, { cause });
  }
}

function parseMapping(tokens: Token[], options: ParseOptions): Syntax {
  const base = resolveNames(tokens, options.base, options.prefixes);
  const tree = parseTokens(tokens);
  const offsetsOf = (...keywords: string[]): number[] =>
    tokens.filter(({ image }) => keywords.includes(image.toUpperCase())).map(({ startOffset }) => startOffset);

  for (const keyword of ['SERVICE', 'LOAD']) {
    const [offset] = offsetsOf(keyword);
    if (offset !== undefined)
      throw new QueryFault(offset, `${keyword} is not allowed: a query sees only its own record`);
  }
  // All calls of IRI() in a file share its last base.
  const [firstCall = Infinity] = offsetsOf('IRI', 'URI');
  const lateBase = offsetsOf('BASE').find((offset) => offset > firstCall);
  if (lateBase)
    throw new QueryFault(lateBase, 'BASE cannot follow a call of IRI(); move it up, or start a new file here');
  const call = findFaultyCall(tree);
  if (call) throw new QueryFault(offsetsOf(call.name)[call.index] ?? 0, call.reason);

  if (tree.type === 'query' ? tree.subType !== 'construct' : !tree.updates.some(({ operation }) => operation)) {
    const form = tree.type === 'query' ? tree.subType.toUpperCase() : 'no query';
    throw new QueryFault(offsetsOf(form)[0] ?? Infinity, `expected CONSTRUCT, INSERT or DELETE, but found ${form}`);
  }
  flattenTriples(tree);
  const isAmended = completeZeroLengthPaths(tree);
  return { ...tree, base, isAmended } as Syntax;
}
