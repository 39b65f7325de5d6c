/** Where the list separator is a semicolon, a spreadsheet starts a new cell after each one, quoted or not. */
const FORMULA_START = /(^|;[ "]*)(?=[=+\-@＝＋－＠\t\r])/g;

/** A CSV cell's text, with an apostrophe before anything that a spreadsheet would run as a formula. */
export function withoutFormulas(text: string): string {
  return text.replace(FORMULA_START, "$1'");
}
