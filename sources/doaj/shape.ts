import {
  countryCode,
  asList,
  dateOf,
  flagOf,
  isJsonObject,
  RecordError,
  type Json,
  type JsonObject,
} from '../../src/ingest/source/kit.js';

export const API_V1 = "DOAJ's API v1 (2019 or earlier), which is not supported; download the journals again";

const JOURNAL_ID = /^(?:https?:\/\/(?:www\.)?doaj\.org\/toc\/)?([\w-]+)\/?$/i;
const PRICE = /^(?:([a-z]{3})\s*)?(\d+(?:\.\d{1,2})?)(?:\s*([a-z]{3}))?$/i;

/** Fields that the CSV holds as text, by the part of `bibjson` that has them, and how each gets its JSON form. */
const TEXT_FIELDS: readonly (readonly [part: string, field: string, read: (text: string) => Json | undefined])[] = [
  ['publisher', 'country', countryOf],
  ['institution', 'country', countryOf],
  ['copyright', 'author_retains', flagOf],
  ['apc', 'has_apc', flagOf],
  ['apc', 'max', pricesOf],
  ['other_charges', 'has_other_charges', flagOf],
  ['waiver', 'has_waiver', flagOf],
];

/** An unknown name is passed on, to be left out with a warning. */
function countryOf(text: string): string {
  return text.length > 2 ? (countryCode(text) ?? text) : text;
}

function pricesOf(text: string): Json {
  return text
    .split(';')
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, before, price, after] = PRICE.exec(part.trim()) ?? [];
      if (!price) throw new RecordError(`${JSON.stringify(text)} is not a list of prices such as "8000 PLN; 2400 EUR"`);
      return { price: Number(price), currency: after ?? before };
    });
}

function idOf({ id }: JsonObject): string {
  const text = asList(id)
    .map((part) => (typeof part === 'object' ? JSON.stringify(part) : String(part).trim()))
    .join(' ');
  if (text === '') throw new RecordError('the record has no "id" (in the CSV, "URL in DOAJ")');
  const found = JOURNAL_ID.exec(text)?.[1];
  if (!found) throw new RecordError(`${JSON.stringify(text)} is not the id of a journal in DOAJ`);
  return found.toLowerCase();
}

function isApiV1(bibjson: JsonObject): boolean {
  const hasOldFields = ['identifier', 'editorial_review', 'author_copyright'].some((field) => field in bibjson);
  return hasOldFields && !('eissn' in bibjson || 'pissn' in bibjson);
}

/** Gives a record from the CSV the values that DOAJ's JSON has, and leaves one from the JSON as it is. */
export function shapeJournal(record: JsonObject): JsonObject {
  const [given] = asList(record.bibjson);
  if (!isJsonObject(given)) throw new RecordError('the record has no "bibjson"');
  if (isApiV1(given)) throw new RecordError(`this record is from ${API_V1}`);
  const bibjson = { ...given };
  for (const [name, field, read] of TEXT_FIELDS) {
    const part = bibjson[name];
    if (!isJsonObject(part) || typeof part[field] !== 'string') continue;
    bibjson[name] = { ...part, [field]: read(part[field].trim()) };
  }
  const shaped: JsonObject = { ...record, id: idOf(record), bibjson };
  // A spreadsheet may have respelled the date.
  const changed = record.last_manual_update;
  if (typeof changed === 'string' && !/^\d{4}-\d\d-\d\d/.test(changed)) shaped.last_manual_update = dateOf(changed);
  return shaped;
}
