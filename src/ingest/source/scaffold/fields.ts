import { issnsOf } from '../../input/table/cells.js';
import { isJsonObject, type Json } from '../../../base/json.js';
import { parseIssn } from '../../../pad/issn.js';

/** Data that has ids for keys would otherwise give a context as large as itself. */
export const MOST_FIELDS = 2000;
const SAMPLED_VALUES = 1000;

/** One key path of the records, with what has been seen there. Arrays are no step of a path. */
export interface Field {
  readonly path: readonly string[];
  readonly children: Map<string, Field>;
  /** Whether an array of several items lies on the way to it, its own value apart. */
  isRepeated: boolean;
  /** Of the first texts and numbers: how many there were, and how many had a valid ISSN, one written in full, or a word. */
  values: number;
  issns: number;
  hyphenated: number;
  words: number;
}

const newField = (path: readonly string[]): Field => ({
  path,
  children: new Map(),
  isRepeated: false,
  values: 0,
  issns: 0,
  hyphenated: 0,
  words: 0,
});

export class Fields {
  readonly root = newField([]);
  /** In the order in which they were met. */
  readonly all: Field[] = [];

  child(parent: Field, key: string): Field | undefined {
    let field = parent.children.get(key);
    if (!field && this.all.length < MOST_FIELDS) {
      parent.children.set(key, (field = newField([...parent.path, key])));
      this.all.push(field);
    }
    return field;
  }

  add(value: Json | undefined, field = this.root, isRepeated = false): void {
    if (Array.isArray(value)) {
      for (const item of value) this.add(item, field, isRepeated || value.length > 1);
    } else if (isJsonObject(value)) {
      for (const [key, inner] of Object.entries(value)) {
        const child = this.child(field, key);
        if (!child) continue;
        child.isRepeated ||= isRepeated;
        this.add(inner, child, isRepeated);
      }
    } else if (value !== null && value !== undefined && value !== '' && field.values < SAMPLED_VALUES) {
      const text = String(value);
      field.values++;
      const hasIssn = text.length < 200 && issnsOf(text).some(parseIssn);
      if (hasIssn) field.issns++;
      // One number in eleven passes the check, and a URL or DOI may hold an ISSN, so those prove little.
      if (hasIssn && /^\d{4}-\d{3}[\dX](?:$|[\s,;|])/i.test(text)) field.hyphenated++;
      if (!hasIssn && typeof value === 'string' && /\p{L}{2}/u.test(text) && !text.includes('://')) field.words++;
    }
  }
}
