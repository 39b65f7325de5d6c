import { gatherTexts, type Fact, type Texts } from './gather.js';
import type { Journal } from './model.js';

/** Columns of the table that stay side by side, and how a fact fills them. */
export interface Columns<Value> {
  readonly names: readonly string[];
  /** Those of the names whose cells each hold one number, or nothing. The others hold text. */
  readonly numbers?: readonly string[];
  cells(facts: readonly Fact<Value>[], journal: Journal): string[];
}

/** Several texts as one cell. */
export function joined(texts: Texts): string {
  if (typeof texts !== 'object') return texts ?? '';
  return texts.length < 2 ? (texts[0] ?? '') : [...new Set(texts)].filter(Boolean).join(' | ');
}

/** A column with the distinct texts of all the values. */
export function column<Value>(name: string, textOf: (value: Value) => string | undefined = String): Columns<Value> {
  return { names: [name], cells: (facts) => [joined(facts.map(({ value }) => textOf(value)))] };
}

/** A column with one number: that of the leading source which has one. */
export function numberColumn<Value>(
  name: string,
  numberOf: (value: Value) => number | undefined = Number,
): Columns<Value> {
  return {
    names: [name],
    numbers: [name],
    cells: (facts) => [String(facts.flatMap(({ value }) => numberOf(value) ?? [])[0] ?? '')],
  };
}

/** A column, and beside it `<name>_source` with the sources that fill it. */
export function sourcedColumn<Value>(name: string, textsOf: (value: Value) => Texts = String): Columns<Value> {
  return {
    names: [name, `${name}_source`],
    cells(facts) {
      if (facts.length === 0) return ['', ''];
      const said = gatherTexts(facts, textsOf);
      const sources = said.map((fact) => fact.sources.join(', '));
      // Where the values have different sources, the two cells match item by item.
      return [joined(said.map(({ value }) => value)), new Set(sources).size === 1 ? sources[0]! : sources.join(' | ')];
    },
  };
}
