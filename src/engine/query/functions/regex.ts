import { isPlainString, literal, type Term } from '../../../base/rdf/term.js';
import { evaluateOnOxigraph } from '../oxigraph.js';
import { Unsupported } from '../../unsupported.js';
import { isString, tagOf, textOf, TRUE } from './literals.js';
import { translateRegex } from './regex-syntax.js';

const NO_FLAGS: Term = '""';
const REFERENCE = /\$(?:\$|\{([^}]*)\}|(\w+))/g;

/** Translates the pattern of one call, again only when it changes. One that is a constant must be translatable. */
function translator(pattern: unknown, flags: unknown = NO_FLAGS): (pattern: Term, flags: Term) => RegExp | undefined {
  let latest: { pattern: Term; flags: Term; regex: RegExp | undefined } | undefined;
  const translate = (pattern: Term, flags: Term): RegExp | undefined => {
    if (latest?.pattern !== pattern || latest.flags !== flags) {
      latest = { pattern, flags, regex: translateRegex(textOf(pattern), textOf(flags)) };
    }
    return latest.regex;
  };
  if (typeof pattern === 'string' && typeof flags === 'string' && !translate(pattern, flags)) {
    throw new Unsupported(`the regular expression ${pattern}${flags === NO_FLAGS ? '' : ` with flags ${flags}`}`);
  }
  return translate;
}

/** REGEX, for a call with these arguments. */
export function regexTest(args: readonly unknown[]) {
  const translate = translator(args[1], args[2]);
  return (term: Term, pattern: Term, flags = NO_FLAGS): boolean | undefined => {
    if (!isString(term) || !isPlainString(pattern) || !isPlainString(flags)) return undefined;
    const regex = translate(pattern, flags);
    if (regex) {
      regex.lastIndex = 0;
      return regex.test(textOf(term));
    }
    const answer = evaluateOnOxigraph(`REGEX(${literal(textOf(term))}, ${pattern}, ${flags})`);
    return answer === undefined ? undefined : answer === TRUE;
  };
}

/** REPLACE, for a call with these arguments. */
export function regexReplace(args: readonly unknown[]) {
  const translate = translator(args[1], args[3]);
  return (term: Term, pattern: Term, replacement: Term, flags = NO_FLAGS): Term | undefined => {
    if (!isString(term) || !isPlainString(pattern) || !isPlainString(replacement) || !isPlainString(flags)) {
      return undefined;
    }
    const regex = translate(pattern, flags);
    const text = textOf(term);
    if (!regex) {
      const answer = evaluateOnOxigraph(`REPLACE(${literal(text)}, ${pattern}, ${replacement}, ${flags})`);
      return answer && answer + tagOf(term);
    }
    const replaced = replaceAll(text, regex, replacement);
    return replaced === text ? term : literal(replaced) + tagOf(term);
  };
}

/** Unlike JavaScript's own, this passes over an empty match that touches the match before it. */
function replaceAll(text: string, regex: RegExp, replacement: Term): string {
  let result = '';
  let end = -1;
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    const isEmpty = match[0] === '';
    if (isEmpty) regex.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    if (isEmpty && match.index === end) continue;
    result += text.slice(Math.max(end, 0), match.index) + expand(textOf(replacement), match);
    end = match.index + match[0].length;
  }
  return end === -1 ? text : result + text.slice(end);
}

function expand(replacement: string, match: RegExpExecArray): string {
  if (!replacement.includes('$')) return replacement;
  return replacement.replace(REFERENCE, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    return name === undefined ? '$' : ((/^\+?\d+$/.test(name) ? match[Number(name)] : undefined) ?? '');
  });
}
