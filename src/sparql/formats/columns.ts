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
  return graphemes(line).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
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

/** Narrows the widest columns until all fit in `room`, but none below `least`. */
export function fit(widths: readonly number[], room: number, least: number): number[] {
  const total = (cap: number): number => widths.reduce((sum, width) => sum + Math.min(width, cap), 0);
  let cap = Math.min(room, Math.max(...widths));
  while (cap > least && total(cap) > room) cap--;
  return widths.map((width) => Math.min(width, Math.max(cap, least)));
}
