import { PREFIXES } from '../base/rdf/vocabulary.js';
import { didYouMean } from '../base/text.js';
import { formOf, type Token, tokensOf } from './syntax.js';

const CONTEXT = 60;

function unknownPrefix(query: string): Token | undefined {
  const known = new Set(['_', ...Object.keys(PREFIXES)]);
  let previous = '';
  for (const token of tokensOf(query)) {
    if (token.kind === 'name' && /^PREFIX$/i.test(previous)) known.add(prefixOf(token));
    if (token.kind === 'name' && !known.has(prefixOf(token))) return token;
    if (token.kind !== 'comment') previous = token.text;
  }
  return undefined;
}

const prefixOf = ({ text }: Token): string => text.slice(0, text.indexOf(':'));

function pointAt(query: string, index: number, reason: string): string {
  const lines = query.slice(0, index).split('\n');
  const before = lines.at(-1)!;
  const after = /.*/.exec(query.slice(index))![0];
  const shown = before.slice(-CONTEXT);
  const place = `line ${lines.length}, column ${before.length + 1}`;
  return `the query is not valid at ${place}: ${reason}\n  ${shown}${after.slice(0, CONTEXT)}\n  ${' '.repeat(shown.length)}^`;
}

/** Oxigraph's refusal of `prefixed`, in the lines and columns of the `query` that the user wrote. */
export function explainSyntaxError(message: string, query: string, prefixed: string): string {
  const [, line, column, expected] = /^error at (\d+):(\d+): (.*)/s.exec(message) ?? [];
  if (expected === undefined) return `the query failed: ${message}`;
  if (!formOf(query)) return 'the query is not valid: it must start with SELECT, ASK, CONSTRUCT or DESCRIBE';

  const unknown = unknownPrefix(query);
  if (unknown) {
    const hint = didYouMean(prefixOf(unknown), Object.keys(PREFIXES));
    return pointAt(query, unknown.index, `the prefix "${prefixOf(unknown)}:" is not declared.${hint}`);
  }

  // Oxigraph counts characters, and JavaScript counts UTF-16 units.
  const lines = prefixed.split('\n').slice(0, Number(line));
  lines.push([...lines.pop()!].slice(0, Number(column) - 1).join(''));
  const index = lines.join('\n').length;
  const isAfterPrefixes = !query.startsWith(prefixed.slice(0, index));
  // What Oxigraph expected is often a list of character classes, or of keywords that it tried and nobody meant.
  const sentence = /\b(?!Prefix)[A-Z][a-z]+ [a-zA-Z][^,[\]]+/.exec(expected)?.[0];
  const reason = sentence?.replace('is unbound', 'is not in GROUP BY') ?? 'there is a mistake here, or shortly before';
  return pointAt(query, Math.max(0, isAfterPrefixes ? index - (prefixed.length - query.length) : index), reason);
}
