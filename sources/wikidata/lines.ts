// N-Triples has one statement a line, so a bad line need not end the file, as it must in Turtle.
import type { Quad } from '@rdfjs/types';
import { InputError, type InputFile } from '../../src/ingest/source/kit.js';

export interface BadLine {
  readonly line: number;
  readonly text: string;
  readonly cause: string;
}

const NEWLINE = 0x0a;
const LONGEST_LINE = 2 ** 24;
const STATEMENT = /^(?:<[^>]*>|_:\S+)\s*<[^>]*>.*\.\s*$/;
const TURTLE = /^\s*(?:@?(?:prefix|base)\s|[;,])|[;,[{]\s*$/i;

/** Whether a file starts with a whole statement on one line, and shows no sign of Turtle after it. */
export function isLineBased({ head }: InputFile): boolean {
  // The last line of the head may be cut.
  const lines = head.split('\n').slice(0, -1);
  const said = lines.filter((line) => !/^\s*(?:#|$)/.test(line));
  return STATEMENT.test(said[0] ?? '') && !said.some((line) => TURTLE.test(line));
}

/** The statements and the bad lines of a file, in its order. A bad last line with no end is a cut, and fails the file. */
export async function* readLines(file: InputFile): AsyncGenerator<(Quad | BadLine)[]> {
  const { Parser } = await import('n3');
  let linesRead = 0;

  function parseLine(text: string, line: number): Quad[] | BadLine {
    try {
      return new Parser().parse(text);
    } catch (error) {
      const reason = (error as Error).message.replace(/ on line \d+\.$/, '').slice(0, 200);
      return { line, text, cause: `not valid N-Triples: ${reason}` };
    }
  }

  function parseBlock(text: string): (Quad | BadLine)[] {
    const lines = text.split('\n');
    const first = linesRead + 1;
    linesRead += lines.length;
    const whole = parseLine(text, first);
    return Array.isArray(whole) ? whole : lines.flatMap<Quad | BadLine>((each, at) => parseLine(each, first + at));
  }

  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of file.bytes()) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf(NEWLINE);
    if (end >= 0) yield parseBlock(bytes.toString('utf8', 0, end));
    rest = bytes.subarray(end + 1);
    if (rest.length > LONGEST_LINE) {
      throw new InputError({ file: file.name, line: linesRead + 1 }, 'the line is longer than 16 MB');
    }
  }
  const last = parseLine(rest.toString(), linesRead + 1);
  if (!Array.isArray(last)) throw new InputError({ file: file.name, line: last.line }, `cut off, or ${last.cause}`);
  yield last;
}
