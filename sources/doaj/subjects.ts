import type { JsonObject } from '../../src/ingest/source/kit.js';

/** A class of the Library of Congress Classification, such as `Q`, `QH301-705.5` or `KBP1-4860`. */
const LCC_CODE = /^([A-Z]+)(?:(\d+(?:\.\d+)?)(?:-(\d+(?:\.\d+)?))?)?$/;

const partsOf = (cell = ''): string[] => [...new Set(cell.split('|').map((part) => part.trim()))].filter(Boolean);

function isBroader(code: string, other: string): boolean {
  const [, letters, from, to = from] = LCC_CODE.exec(code) ?? [];
  const [, otherLetters, start, end = start] = LCC_CODE.exec(other) ?? [];
  if (code === other || !letters || !otherLetters) return false;
  if (from === undefined) return otherLetters.startsWith(letters);
  return letters === otherLetters && Number(from) <= Number(start) && Number(end) <= Number(to);
}

/**
 * The subjects of a CSV row, as DOAJ's JSON has them. The CSV lists every code, but in words only the paths to the
 * narrowest classes, in the same order: `R|RL1-803` goes with `Medicine: Dermatology`.
 */
export function subjectsOf(codesCell: string | undefined, pathsCell: string | undefined): JsonObject[] {
  const codes = partsOf(codesCell);
  // A colon before a small letter is part of a name, as in "Societies: secret, benevolent, etc.".
  const paths = partsOf(pathsCell).map((path) => path.split(/: (?=\P{Ll})/u));
  const narrowest = codes.filter((code) => !codes.some((other) => isBroader(code, other)));
  if (narrowest.length !== paths.length) return paths.map((path) => ({ term: path.at(-1) }));

  const terms = new Map<string, string | undefined>();
  narrowest.forEach((code, index) => {
    const [top, ...below] = paths[index]!;
    terms.set(code, below.pop() ?? top);
    const broader = codes.filter((other) => isBroader(other, code)).sort((a, b) => (isBroader(a, b) ? -1 : 1));
    if (broader[0]?.length === 1) terms.set(broader.shift()!, top);
    // Unless every step of the path has a code, there is no telling which step a code stands for.
    if (broader.length === below.length) broader.forEach((other, step) => terms.set(other, below[step]));
  });
  return [...terms].map(([code, term]) => ({ code, term }));
}
