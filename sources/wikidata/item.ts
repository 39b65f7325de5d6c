import { asList, isJsonObject, type Json, type JsonObject } from '../../src/ingest/source/kit.js';
import { LINKED_FIELDS } from './properties.js';

/**
 * One thing that a file says of an item. The field is a property such as `P236`, or `labels`, `aliases`, `modified`,
 * `languageCode` or `formerIds`. The value is a string, `{ text, language }`, or `{ id }` with another item's IRI.
 */
export type Fact = readonly [field: string, value: Json];

const ENTITY = 'http://www.wikidata.org/entity/';
const MOST_REMEMBERED = 5000;

/** The number of an item, from its id or its IRI. */
export function itemNumber(id: Json | undefined): number | undefined {
  const digits = typeof id === 'string' && /^(?:https?:\/\/www\.wikidata\.org\/entity\/)?Q(\d{1,15})$/.exec(id)?.[1];
  return digits ? Number(digits) : undefined;
}

export const itemIri = (number: number): string => `${ENTITY}Q${number}`;

/** A fact for a text. The query service gives an item's id in place of a missing label, which is left out. */
export function textFact(field: string, text: Json | undefined, language: Json | undefined): Fact[] {
  const trimmed = typeof text === 'string' || typeof text === 'number' ? String(text).trim() : '';
  if (trimmed === '' || (field === 'labels' && /^Q\d+$/.test(trimmed))) return [];
  return [[field, { text: trimmed, language: typeof language === 'string' ? language.toLowerCase() : '' }]];
}

/** The one shape of an item, from RDF and entity JSON alike. Each field but `id` is a list. */
export function itemOf(number: number, facts: readonly Fact[]): JsonObject {
  const fields: Record<string, Json[]> = {};
  for (const [field, value] of facts) (fields[field] ??= []).push(value);
  return { id: itemIri(number), ...fields };
}

/** Makes a function that gives an item's publishers and licences their labels, and its languages their codes. */
export function linker(factsOf: (number: number) => readonly Fact[]): (item: JsonObject) => JsonObject {
  // A large publisher has thousands of journals, and a file may repeat its label for each.
  const known = new Map<string, Json[]>();
  const distinctValues = (number: number, field: string): Json[] => {
    const key = `${number} ${field}`;
    if (!known.has(key)) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      const values = valuesOf(field, factsOf(number));
      known.set(key, [...new Map(values.map((value) => [JSON.stringify(value), value])).values()]);
    }
    return known.get(key)!;
  };
  return (item) => {
    const linked = { ...item };
    for (const [property, wanted] of Object.entries(LINKED_FIELDS).filter(([each]) => each in item)) {
      linked[property] = asList(item[property]).map((value) => {
        const number = isJsonObject(value) ? itemNumber(value.id) : undefined;
        return number === undefined ? value : { id: itemIri(number), [wanted]: [...distinctValues(number, wanted)] };
      });
    }
    return linked;
  };
}

export function valuesOf(wanted: string, facts: readonly Fact[]): Json[] {
  return facts.filter(([field]) => field === wanted).map(([, value]) => value);
}
