import { type InputFile, WrongFileError } from './input-file.js';

/** The start of a text, quoted, on one line. */
export function quoted(text: string, length = 60): string {
  const line = text
    .slice(0, length * 20)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return `"${line.length > length ? `${line.slice(0, length)}…` : line}"`;
}

export function listOf(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map((name) => quoted(name));
  return shown.join(', ') + (names.length > most ? ', …' : '');
}

/** The error for a file that does not hold `what`, such as "Sherpa records". */
export function wrongFile(file: InputFile, what: string): WrongFileError {
  const kind = { json: 'JSON', xml: 'XML', text: 'text', xlsx: undefined }[file.kind];
  const found = kind ? `${kind} that starts ${quoted(file.head)}` : 'an Excel workbook';
  return new WrongFileError({ file: file.name }, `expected ${what}, but found ${found}`);
}
