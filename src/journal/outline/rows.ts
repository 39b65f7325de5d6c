import { gatherTexts, type Texts } from '../journal.js';
import type { Fact } from '../model.js';

/** One fact in words. */
export interface OutlineRow {
  readonly label: string;
  readonly text: string;
  readonly sources: readonly string[];
  /** Further lines, such as conditions. */
  readonly details?: readonly string[];
  /** Whether another source contradicts it. */
  readonly isDisputed?: boolean;
}

export interface Section {
  readonly title: string;
  readonly rows: readonly OutlineRow[];
  /** What to say if it has no rows. Without this, an empty section is left out. */
  readonly silence?: string;
}

/** A row for each distinct text that some facts give, with all the sources behind it. */
export function rowsOf<Value>(
  label: string,
  facts: readonly Fact<Value>[],
  textsOf: (value: Value) => Texts = String,
): OutlineRow[] {
  return gatherTexts(facts, textsOf).map(({ value, sources }) => ({ label, text: value, sources }));
}
