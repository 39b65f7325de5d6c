import { eastAsianWidth } from 'get-east-asian-width';

const PLAIN = /^[ -~]*$/;
const segmenter = new Intl.Segmenter();

function graphemes(text: string): string[] {
  return PLAIN.test(text) ? [...text] : Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  if (/\p{Emoji_Presentation}|\ufe0f/u.test(grapheme)) return 2;
  let width = 0;
  for (const character of grapheme.replace(/[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/gu, '')) {
    width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}

/** How many columns of a terminal a line takes. */
export function widthOf(line: string): number {
  // Segmenting is slow, and Latin, Greek and Cyrillic letters do not need it.
  if (/^[ -~\xae-\u02ff\u0370-\u0482]*$/.test(line)) return line.length;
  return sum(graphemes(line).map(graphemeWidth));
}

/** Breaks a line into lines of at most `width` columns, at spaces where it can. */
export function wrap(line: string, width: number): string[] {
  if (widthOf(line) <= width) return [line];
  const lines = [''];
  let used = 0;
  const add = (piece: string, size: number): void => {
    if (used > 0 && used + size > width) {
      lines.push('');
      used = 0;
    }
    if (used === 0 && piece === ' ') return;
    lines[lines.length - 1] += piece;
    used += size;
  };
  for (const word of line.split(/( )/)) {
    const size = widthOf(word);
    if (size <= width) add(word, size);
    else for (const grapheme of graphemes(word)) add(grapheme, graphemeWidth(grapheme));
  }
  return lines.map((each) => each.trimEnd());
}

/** Narrows the widest columns until all fit in `room`, but none below its own `least`. */
export function fit(widths: readonly number[], room: number, least: readonly number[]): number[] {
  for (let cap = room; ; cap--) {
    const capped = widths.map((width, column) => Math.min(width, Math.max(cap, least[column]!)));
    if (cap <= 0 || sum(capped) <= room) return capped;
  }
}

export function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}
