import { RecordError } from '../../../base/errors.js';
import { isJsonObject, type Json } from '../../../base/json.js';
import type { Header } from './header.js';
import type { Row } from './row.js';

/** Makes the function that gives a row's cells by field. A field lists the names that its column may have. */
export function fieldReader<Field extends string>(
  header: Header,
  columns: Readonly<Record<Field, readonly string[]>>,
): (row: Row) => Partial<Record<Field, string>> {
  const places = (Object.keys(columns) as Field[]).map((field) => [field, header.column(...columns[field])] as const);
  return ({ cells }) => {
    const fields: Partial<Record<Field, string>> = {};
    for (const [field, index] of places) if (cells[index]) fields[field] = cells[index];
    return fields;
  };
}

/** The fields of a row that has come back as JSON, perhaps edited in a rejects file. Only texts and numbers count. */
export function textsIn(row: Json): Record<string, string | undefined> {
  if (!isJsonObject(row)) throw new RecordError('the record is not a row of a table');
  const texts: Record<string, string> = {};
  for (const [field, value] of Object.entries(row)) {
    if (typeof value === 'string' || typeof value === 'number') texts[field] = String(value);
  }
  return texts;
}
