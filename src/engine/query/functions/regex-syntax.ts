// Oxigraph's regular expressions are those of Rust's regex crate. This translates the ones that can be given the
// same meaning in JavaScript, where \d, \w, \s, \b, the dot and the ends of lines all mean something else.

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const CLASSES: Record<string, string> = {
  d: '\\p{Nd}',
  D: '\\P{Nd}',
  s: '\\p{White_Space}',
  S: '\\P{White_Space}',
  w: WORD,
};
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const TOKEN = /\\[pP]\{[A-Z][a-z]?\}|\\.|\[\^?(?:\\.|[^\\\]])+\]|\((?:\?:)?|(?:[*+?]|\{\d{1,2}(?:,\d{0,2})?\})\??|./gsu;
const CLASS_TOKEN = /\\[pP]\{[A-Z][a-z]?\}|\\.|./gsu;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
/** Rust reads these as operations on classes. */
const CLASS_OPERATION = /--|&&|~~/;
/** Rust refuses an expression that compiles to too large a program, and large classes add up quickly. */
const LARGEST_SIZE = 16;

class Untranslatable extends Error {}

interface Piece {
  readonly source: string;
  readonly canBeEmpty: boolean;
  /** Whether it holds a group that captures, or a repetition. */
  readonly isComplex: boolean;
  /** Roughly, the number of large Unicode classes it holds. */
  readonly size: number;
}

const escaped = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
const atom = (source: string): Piece => ({
  source,
  canBeEmpty: false,
  isComplex: false,
  size: /\\p\{(?!Nd|White)/i.test(source) ? 1 : 0.1,
});
const anchor = (source: string): Piece => ({ source, canBeEmpty: true, isComplex: false, size: 0 });

/** The JavaScript expression, with the flag `g`, or undefined if none is known to behave the same. */
export function translateRegex(pattern: string, flags: string): RegExp | undefined {
  if (!/^[ismq]*$/.test(flags)) return undefined;
  try {
    const source = flags.includes('q') ? [...pattern].map(escaped).join('') : new Translator(pattern, flags).whole();
    return new RegExp(source, flags.includes('i') ? 'giu' : 'gu');
  } catch (error) {
    if (error instanceof Untranslatable || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

class Translator {
  readonly #tokens: string[];
  readonly #flags: string;

  constructor(pattern: string, flags: string) {
    this.#tokens = pattern.match(TOKEN) ?? [];
    this.#flags = flags;
  }

  whole(): string {
    const { source, size } = this.#alternatives();
    if (this.#tokens.length > 0 || size > LARGEST_SIZE) throw new Untranslatable();
    return source;
  }

  #alternatives(): Piece {
    const branches: Piece[][] = [[]];
    for (let token = this.#tokens[0]; token !== undefined && token !== ')'; token = this.#tokens[0]) {
      this.#tokens.shift();
      if (token === '|') branches.push([]);
      else branches.at(-1)!.push(this.#quantified(token));
    }
    const pieces = branches.flat();
    return {
      source: branches.map((branch) => branch.map(({ source }) => source).join('')).join('|'),
      canBeEmpty: branches.some((branch) => branch.every(({ canBeEmpty }) => canBeEmpty)),
      isComplex: pieces.some(({ isComplex }) => isComplex),
      size: pieces.reduce((sum, { size }) => sum + size, 0),
    };
  }

  #quantified(token: string): Piece {
    const piece = token[0] === '(' ? this.#groupBody(token) : this.#single(token);
    const quantifier = QUANTIFIER.test(this.#tokens[0] ?? '') ? this.#tokens.shift()! : '';
    // Rust and JavaScript differ on a repetition that matches nothing, and on what a repeated group captures.
    // Nested repetitions can also take exponential time in JavaScript.
    if (quantifier && (piece.canBeEmpty || (piece.isComplex && quantifier[0] !== '?'))) throw new Untranslatable();
    const counts = quantifier.match(/\d+/g)?.map(Number) ?? [];
    return {
      source: piece.source + quantifier,
      canBeEmpty: piece.canBeEmpty || /^[*?]/.test(quantifier) || counts[0] === 0,
      isComplex: piece.isComplex || token === '(' || /^[*+]|,/.test(quantifier),
      size: piece.size * Math.max(1, ...counts),
    };
  }

  #groupBody(opening: string): Piece {
    const body = this.#alternatives();
    if (this.#tokens.shift() !== ')') throw new Untranslatable();
    return { ...body, source: `${opening}${body.source})` };
  }

  #single(token: string): Piece {
    const byLine = this.#flags.includes('m');
    if (token === '^') return anchor(byLine ? '(?<=^|\\n)' : '^');
    if (token === '$') return anchor(byLine ? '(?=$|\\n)' : '$');
    if (token === '\\b') return anchor(BOUNDARY);
    if (token === '.') return atom(this.#flags.includes('s') ? '[^]' : '[^\\n]');
    if (token === '\\W') return atom(`[^${WORD}]`);
    if (token[0] === '[' && token.length > 1) return atom(this.#class(token));
    if (/^[*+?{}[\]]/.test(token)) throw new Untranslatable();
    return atom(`[${this.#member(token)}]`);
  }

  #class(token: string): string {
    const opening = token[1] === '^' ? '[^' : '[';
    const members: string[] = token.slice(opening.length, -1).match(CLASS_TOKEN) ?? [];
    if (members.length === 0 || members.includes('[') || CLASS_OPERATION.test(token)) throw new Untranslatable();
    return `${opening}${members.map((member) => (member === '-' ? member : this.#member(member))).join('')}]`;
  }

  /** One character, or a named class, as it is written between brackets. */
  #member(token: string): string {
    if (token[0] !== '\\') return escaped(token);
    const name = token.slice(1);
    if (/^[pP]\{(?!Cs)/.test(name) && !this.#flags.includes('i')) return token;
    if (/^[ !-/:;=?@[-`{-~]$/.test(name)) return escaped(name);
    const known = CLASSES[name] ?? (CONTROLS[name] && escaped(CONTROLS[name]));
    if (!known) throw new Untranslatable();
    return known;
  }
}
