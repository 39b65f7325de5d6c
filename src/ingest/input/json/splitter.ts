import { InputError } from '../../../base/errors.js';
import type { RawRecord } from '../../../base/record.js';
import { TOO_LARGE } from '../../../base/limits.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  Cursor,
  JsonSyntaxError,
  END,
  LF,
  type Mark,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  type Scan,
} from '../../../base/json-text/cursor.js';
import { LineCutter } from './lines.js';
import { type Selection, type PathPosition, Walker } from './walk.js';

/** A line that starts with one of these belongs to the value before it. */
const CONTINUATIONS = [CLOSE_OBJECT, CLOSE_ARRAY, COMMA, QUOTE];

/** Cuts a series of JSON values into records, without parsing them. After a broken value it goes on with the next. */
export class Splitter {
  readonly cursor = new Cursor();
  readonly #file: string;
  readonly #paths: readonly PathPosition[];
  readonly #keepsBare: boolean;
  readonly #walker = new Walker(this.cursor, () => this.#emit());
  readonly #lines: LineCutter;
  #records: RawRecord[] = [];
  #position = 0;
  /** The least indentation of a record on a line of its own inside the current value. */
  #innerIndent = Infinity;

  /** With `keepsBare`, a value in which no selection leads anywhere is itself a record, or a list of them. */
  constructor(file: string, selections: readonly Selection[], keepsBare: boolean) {
    this.#file = file;
    this.#paths = selections.map((selection) => ({ selection, step: 0 }));
    this.#keepsBare = keepsBare;
    this.#lines = new LineCutter(this.cursor, (content, line) => this.#add(content, line));
  }

  take(): RawRecord[] {
    return this.#records.splice(0);
  }

  *run(): Scan {
    const { cursor } = this;
    let previousLine = 0;
    for (;;) {
      yield* this.#lines.cut();
      cursor.setMark();
      const first = yield* cursor.peek();
      if (first === END) return;

      const start = cursor.setMark();
      const indent = start.line > previousLine ? cursor.column : 0;
      const matches = this.#walker.matches;
      this.#innerIndent = Infinity;
      try {
        yield* this.#value(first, start);
        previousLine = cursor.line;
      } catch (error) {
        if (!(error instanceof JsonSyntaxError)) throw error;
        yield* this.#recover(error, start, indent, first === OPEN_ARRAY || this.#walker.matches > matches);
      }
    }
  }

  *#value(first: number, start: Mark): Scan {
    const { cursor } = this;
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) throw cursor.syntaxError('it is neither an object nor an array');
    let isBare = false;
    if (!this.#keepsBare) yield* this.#walker.visit(this.#paths);
    else if (first === OPEN_ARRAY) yield* this.#walker.items(() => this.#item());
    else isBare = yield* this.#passIfBare();

    const end = cursor.offset;
    let next = yield* cursor.peek(true);
    const hasComma = next === COMMA;
    if (hasComma) {
      cursor.at++;
      next = yield* cursor.peek(true);
    }
    const endsLine = next === LF || next === END;
    if (!endsLine && next !== OPEN_OBJECT && next !== OPEN_ARRAY)
      throw cursor.syntaxError('there is text after its end');
    if (isBare) {
      const record = cursor.marked().subarray(0, end - start.offset);
      this.#add(record, start.line, start.excerpt && TOO_LARGE);
    }
    this.#lines.learn(isBare && endsLine && !hasComma && cursor.line === start.line ? cursor.marked() : undefined);
  }

  *#item(): Scan {
    this.cursor.setMark();
    if (yield* this.#passIfBare()) this.#emit();
    this.cursor.setMark();
  }

  /** Passes a value, and says whether it is a record. If it is an envelope, its records have been emitted. */
  *#passIfBare(): Scan<boolean> {
    const { cursor } = this;
    const matches = this.#walker.matches;
    const mayBeEnvelope = this.#paths.length > 0 && cursor.bytes[cursor.at] === OPEN_OBJECT;
    yield* mayBeEnvelope ? this.#walker.visit(this.#paths) : cursor.passValue();
    return this.#walker.matches === matches;
  }

  #emit(): void {
    const content = this.cursor.marked();
    const { offset, line, lineStart, excerpt } = this.cursor.mark;
    this.#innerIndent = Math.min(this.#innerIndent, offset - lineStart);
    this.#add(content, line, excerpt && TOO_LARGE);
  }

  #add(content: Buffer, line: number, fault?: string): void {
    this.#records.push({ file: this.#file, position: ++this.#position, line, content, fault });
  }

  /**
   * After a syntax error, makes one broken record of the text up to the next line that starts a value. Throws if that
   * could swallow more than one record.
   */
  *#recover(syntaxError: JsonSyntaxError, start: Mark, indent: number, isList: boolean): Scan {
    const { cursor } = this;
    const { mark } = cursor;
    const failure = (): InputError => {
      const reason = syntaxError.isCut ? syntaxError.message : `not valid JSON: ${syntaxError.message}`;
      return new InputError({ file: this.#file, line: syntaxError.line }, reason);
    };
    // Where a list's records are not indented, they cannot be told from the values after the list.
    const isInFlatList =
      this.#innerIndent <= indent || (mark.line > start.line && mark.offset - mark.lineStart <= indent);
    if (isInFlatList) throw failure();

    cursor.rewind();
    let lines = 0;
    let next: number;
    do {
      yield* cursor.passLine();
      next = yield* cursor.peek();
      lines++;
    } while (next !== END && (cursor.column > indent || CONTINUATIONS.includes(next)));
    if (next === END && (isList || lines > 1)) throw failure();

    const text = Buffer.from(cursor.marked().toString().trim());
    this.#add(text, mark.line, `not valid JSON: ${syntaxError.isCut ? 'it is cut off' : syntaxError.message}`);
  }
}
