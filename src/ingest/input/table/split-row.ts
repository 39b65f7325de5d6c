const QUOTE = 0x22;

/** Where a cell's opening quote is, if it has one. Excel's way to keep leading zeros is the formula `="0028"`. */
function openingQuote(text: string, at: number, delimiter: string): number {
  while (isPadding(text, at, delimiter)) at++;
  if (text[at] === '=') at++;
  return text.charCodeAt(at) === QUOTE ? at : -1;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function isPadding(text: string, at: number, delimiter: string): boolean {
  const code = text.charCodeAt(at);
  return (code === 0x20 || code === 0x09 || code === 0xa0) && !text.startsWith(delimiter, at);
}

/** The cells of one CSV row, or nothing if a quoted cell does not end where the cell does. */
export function splitRow(text: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at += delimiter.length) {
    const opening = openingQuote(text, at, delimiter);
    if (opening < 0) {
      const end = text.indexOf(delimiter, at);
      const cell = text.slice(at, (at = end < 0 ? text.length : end));
      if (cell.includes('\n')) return undefined;
      cells.push(cell);
      continue;
    }
    const closing = closingQuote(text, opening);
    if (closing < 0) return undefined;
    for (at = closing + 1; isPadding(text, at, delimiter);) at++;
    if (at < text.length && !text.startsWith(delimiter, at)) return undefined;
    const cell = text.slice(opening + 1, closing);
    cells.push(cell.includes('"') ? cell.replaceAll('""', '"') : cell);
  }
  return cells;
}
