import { withoutFormulas } from '../base/spreadsheet.js';

/** Tells a spreadsheet that the file is UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff';

/** One row of a CSV file that is safe to open in a spreadsheet. */
export function csvRow(cells: readonly string[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`;
}

/** The most that a cell of Excel holds. More would spill into the next row. */
const LONGEST_CELL = 32_000;

/** Most cells are empty, or a few plain words. */
const HARMLESS = /^(?:\w(?:[\w.:/-]| (?=\w)){0,200})?$/;

function csvCell(cell: string): string {
  if (HARMLESS.test(cell)) return cell;
  let text = cell.replace(/[\s\0-\x1f\x7f-\x9f]+/g, ' ').trim();
  if (text.length > LONGEST_CELL) text = `${text.slice(0, LONGEST_CELL).toWellFormed()}…`;
  text = withoutFormulas(text);
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
