import { asList, jsonReader, RecordError, type JsonObject } from '../../src/ingest/source/kit.js';

/** Sources were called venues until 2023, and kept their numbers when the V became an S. */
const SOURCE_ID = /^\s*(?:https?:\/\/openalex\.org\/)?[SV](\d+)\s*$/i;

function numberOf(record: JsonObject): string | undefined {
  const [id, ...more] = asList(record.id);
  return typeof id === 'string' && more.length === 0 ? SOURCE_ID.exec(id)?.[1] : undefined;
}

function isSource(record: JsonObject): boolean {
  return numberOf(record) !== undefined || ('display_name' in record && ('issn_l' in record || 'issn' in record));
}

function withSourceId(record: JsonObject): JsonObject {
  if (!record.id) throw new RecordError('the record has no "id"');
  const number = numberOf(record);
  if (!number) throw new RecordError(`${JSON.stringify(record.id)} is not the id of an OpenAlex source`);
  const id = `https://openalex.org/S${number}`;
  return id === record.id ? record : { ...record, id };
}

/** The keys that decide whether a record is recognised and needs reshaping: given a canonical id, no other matters. */
export const decidingKeys = ['id'];

export const reader = jsonReader({
  what: 'OpenAlex sources',
  envelopes: ['results'],
  recognises: isSource,
  shape: withSourceId,
});
