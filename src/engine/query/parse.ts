import { createRequire } from 'node:module';
import type * as Sparql from 'sparqljs';
import { MappingError, messageOf } from '../../base/errors.js';
import { absoluteIri } from './absolute-iri.js';
import { findFaultyCall } from './faulty-call.js';

export interface ParseOptions {
  readonly file: string;
  /** The base IRI, unless the text declares one. */
  readonly base?: string;
  /** Prefixes that the text may use without declaring them. Its own declarations win. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

export type Syntax = Sparql.ConstructQuery | Sparql.Update;

/** The parts of sparqljs's generated parser that tell where it is in the text. */
interface Lexer {
  /** The text up to and including the latest token. */
  readonly matched: string;
  yytext: string;
  /** The next token, or nothing after white space. */
  next(): number | string | undefined | false;
  lex(): number | string;
}
interface Parser extends Sparql.SparqlParser {
  lexer: Lexer;
  readonly terminals_: Record<number | string, string | undefined>;
}

interface Token {
  readonly type: string | undefined;
  readonly text: string;
  readonly offset: number;
}

const MOST_EXPECTED_TOKENS = 6;

/** The parser's messages that speak of its own workings. */
const REWORDED: Record<string, string | undefined> = {
  'Detected illegal variable in BGP': 'INSERT DATA and DELETE DATA cannot hold a variable',
  'Detected illegal blank node in BGP': 'DELETE cannot hold a blank node; match it with a variable',
  'Detected reuse blank node across different INSERT DATA clauses': 'two INSERT DATA cannot share a blank node',
  'Inconsistent VALUES length': 'each row of VALUES needs one value for each variable',
  'SPARQL-star support is not enabled': 'quoted triples are not SPARQL 1.1',
};

export function loadSparqljs(): typeof Sparql {
  return createRequire(import.meta.url)('sparqljs') as typeof Sparql;
}

/** Parses a CONSTRUCT query or an update. Anything else is a `MappingError` that points into the text. */
export function parseQuery(text: string, { file, base, prefixes }: ParseOptions): Syntax {
  const { Parser } = loadSparqljs();
  const parser = new Parser({ baseIRI: base, prefixes }) as Parser;
  const tokens = watchTokens(parser, base);
  const fail = (token: Token | undefined, reason: string, cause?: unknown): MappingError => {
    const lines = text.slice(0, token?.offset ?? 0).split(/\r\n?|\n/);
    return new MappingError({ file, line: lines.length, column: [...lines.at(-1)!].length + 1 }, reason, { cause });
  };

  let syntax: Sparql.SparqlQuery;
  try {
    syntax = parser.parse(text);
  } catch (error) {
    throw fail(...explain(error, tokens), error);
  }

  const remote = tokens.find(({ type }) => type === 'SERVICE' || type === 'LOAD');
  if (remote) throw fail(remote, `${remote.type} is not allowed: a query sees only its own record`);
  // The syntax tree keeps only the last base.
  const firstCall = tokens.findIndex(({ text }) => /^[IU]RI$/i.test(text));
  const lateBase = firstCall === -1 ? undefined : tokens.slice(firstCall).find(({ type }) => type === 'BASE');
  if (lateBase) throw fail(lateBase, 'BASE cannot follow a call of IRI(); move it up, or start a new file here');
  const call = findFaultyCall(syntax);
  if (call) throw fail(tokens.filter(({ text }) => text.toUpperCase() === call.name)[call.index], call.reason);
  if (syntax.type === 'update' || syntax.queryType === 'CONSTRUCT') return syntax;
  const form: string | undefined = syntax.queryType;
  const token = form ? tokens.find(({ type }) => type === form) : tokens.at(-1);
  throw fail(token, `expected CONSTRUCT, INSERT or DELETE, but found ${form ?? 'no query'}`);
}

/**
 * The tokens that the parser will have read, as its errors and its syntax tree do not say where things are.
 * On the way this does what sparqljs gets wrong: it resolves relative IRIs, undoes the escapes in prefixed names,
 * and keeps `_:e_a` apart from `_:a`.
 */
function watchTokens(parser: Parser, initialBase: string | undefined): Token[] {
  const tokens: Token[] = [];
  const { lexer } = parser;
  let base = initialBase;
  parser.lexer = Object.create(lexer) as Lexer;
  parser.lexer.lex = function () {
    let code = this.next();
    while (!code) code = this.next();
    const token = {
      type: parser.terminals_[code],
      text: this.yytext,
      offset: this.matched.length - this.yytext.length,
    };
    if (token.type === 'PNAME_LN') this.yytext = token.text.replaceAll('\\', '');
    if (token.type === 'BLANK_NODE_LABEL') this.yytext = `_:b${token.text.slice(2)}`;
    if (token.type === 'IRIREF') {
      const resolved = absoluteIri(token.text.slice(1, -1), base);
      if (resolved) this.yytext = `<${resolved}>`;
      if (tokens.at(-1)?.type === 'BASE') base = resolved;
    }
    tokens.push(token);
    return code;
  };
  return tokens;
}

export function reboundVariable(name: string): string {
  return `BIND cannot set ${name}, which its group has already used`;
}

/** The token to blame for an error of the parser, and the reason in our words. */
function explain(error: unknown, tokens: Token[]): [Token | undefined, string] {
  const message = messageOf(error);
  const last = tokens.at(-1);
  const expected = (error as { hash?: { expected?: string[] } }).hash?.expected;
  if (expected) {
    const found = last?.text ? JSON.stringify(last.text.slice(0, 40)) : 'end of the query';
    const hint = expected.length <= MOST_EXPECTED_TOKENS ? `; expected ${expected.join(' or ')}` : '';
    return [last, `unexpected ${found}${hint}`];
  }
  // Other errors come up only when the parser has read on.
  const prefix = /^Unknown prefix: (.*)/.exec(message)?.[1];
  if (prefix !== undefined) {
    return [
      tokens.slice(-2).find(({ text }) => text.startsWith(`${prefix}:`)),
      `the prefix ${prefix}: is not declared`,
    ];
  }
  const relative = /^Cannot resolve relative IRI (\S*)/.exec(message)?.[1];
  if (relative !== undefined) {
    return [tokens.findLast(({ text }) => text === `<${relative}>`), `the relative IRI <${relative}> needs a BASE`];
  }
  const rebound = /already bound \((\?.*)\)/.exec(message)?.[1];
  if (rebound !== undefined) {
    const target = tokens.findLast(({ text }, at) => text === rebound && tokens[at - 1]?.type === 'AS');
    return [target ?? last, reboundVariable(rebound)];
  }
  return [tokens.at(-2) ?? last, REWORDED[message] ?? message];
}
