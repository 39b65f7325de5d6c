// Guesses whether a row is a title, a header or data, in a table with unknown columns.
import { parseIssn } from '../../../pad/issn.js';
import { currencyOf } from './currencies.js';
import type { Row } from './row.js';

const UNIT = /^[([]?(?:in )?(?:%|days|weeks|months|years|yyyy(?:-mm-dd)?|y(?:es)?\/no?)[)\]]?$/i;

const hasDigit = (cells: readonly string[]): boolean => cells.some((cell) => /\d/.test(cell));

/** No header has an ISSN for a name, and no footnote has one in a cell of its own. */
export function holdsIssn(cells: readonly string[]): boolean {
  return cells.some((cell) => cell.length === 9 && parseIssn(cell) !== undefined);
}

/** A title, a line such as "Exported, 2024-01-31", or a row of categories over the real column names. */
export function isAboveHeader(cells: readonly string[], below: readonly Row[]): boolean {
  const filled = cells.filter(Boolean);
  const widths = below.map((row) => row.cells.length).sort((a, b) => a - b);
  const usual = widths[Math.floor(widths.length / 2)] ?? 0;
  if (filled.length === 1) return usual > 1;
  if (filled.length === 2 && cells.length < usual) return true;
  if (below.length === 0) return false;
  return filled.length * 2 < usual || new Set(filled).size * 2 < filled.length || isCategoryRow(cells, below);
}

/**
 * Whether a row names groups of columns: it has gaps, the next row is full and has only words, and later rows have
 * numbers.
 */
function isCategoryRow(cells: readonly string[], [next, ...rest]: readonly Row[]): boolean {
  const names = next?.cells ?? [];
  if (names.includes('') || names.length <= cells.filter(Boolean).length || hasDigit(names)) return false;
  return rest.length > 0 && rest.slice(0, 5).every((row) => hasDigit(row.cells));
}

export const isUnit = (cell: string): boolean => UNIT.test(cell) || currencyOf(cell) !== undefined;
