/** In order of preference: a tab or semicolon is seldom part of the text, and a comma often. */
const CANDIDATES = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 50;

/** Excel's first line that names the delimiter. */
export const SEP_LINE = /^\s*"?sep=(.)"?[,;\t ]*\r?(?:\n|$)/i;

/** The delimiter that is on the most lines, and most often the same number of times. A single column has none. */
export function sniffDelimiter(head: string): string | undefined {
  const declared = SEP_LINE.exec(head)?.[1];
  if (declared) return declared;
  const unquoted = head.replace(/(?<=^|[\n\t;,| ])"[^"]*(?:""[^"]*)*"(?=$|[\r\n\t;,| ])/g, 'x');
  const lines = unquoted.split('\n').filter((line) => line.trim() !== '');
  const sample = lines.slice(0, SAMPLE_LINES);
  const scores = CANDIDATES.map((candidate) => scoreOf(sample, candidate));
  const best = Math.max(...scores);
  return best > 0 ? CANDIDATES[scores.indexOf(best)] : undefined;
}

function scoreOf(lines: readonly string[], candidate: string): number {
  const counts = lines.map((line) => line.split(candidate).length - 1);
  const present = counts.filter((count) => count > 0);
  // On a few lines but not the first, it is part of the text of a single column.
  if (counts[0] === 0 && (present.length < 2 || present.length * 3 < counts.length)) return 0;
  if (counts[0] === 0 && isPunctuation(lines, candidate)) return 0;
  const agreeing = (count: number): number => present.filter((other) => other === count).length;
  const usual = present.reduce((best, count) => (agreeing(count) > agreeing(best) ? count : best), 0);
  return present.length + agreeing(usual) + (usual > 2 ? 0.5 : 0);
}

/**
 * For a delimiter that the first line lacks: whether it is punctuation within a single column, rather than the
 * delimiter of a table under a title.
 */
function isPunctuation(lines: readonly string[], candidate: string): boolean {
  const [wouldBeHeader = '', ...others] = lines.filter((line) => line.includes(candidate));
  const parts = (line: string): string[] => line.split(candidate);
  if (candidate !== '\t' && parts(wouldBeHeader).every((part) => /^[\d\sX-]+$/.test(part))) return true;
  const isSpaced = (line: string): boolean => parts(line).every((part, index) => index === 0 || part.startsWith(' '));
  const below = lines.slice(lines.indexOf(wouldBeHeader));
  const isRagged = below.some((line) => parts(line).length !== parts(wouldBeHeader).length);
  return isRagged && [wouldBeHeader, ...others].every(isSpaced);
}
