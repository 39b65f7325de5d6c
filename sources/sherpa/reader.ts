import { asList, isJsonObject, jsonReader, RecordError, type JsonObject } from '../../src/ingest/source/kit.js';

/** Sherpa's publishers, funders and repositories come in the same envelope, but have a name where a journal has a title. */
function isPublication(record: JsonObject): boolean {
  if (asList(record.title).some(isJsonObject)) return true;
  if ('name' in record || 'repository_metadata' in record) return false;
  return 'issns' in record || 'publisher_policy' in record || 'system_metadata' in record;
}

function withPlainId(record: JsonObject): JsonObject {
  const [given, ...more] = asList(record.id);
  const id = typeof given === 'string' && /^\s*\d+\s*$/.test(given) ? Number(given) : given;
  if (id === undefined || id === '') throw new RecordError('the record has no "id"');
  if (typeof id !== 'number' || !Number.isSafeInteger(id) || id < 0 || more.length > 0) {
    throw new RecordError(`the "id" must be Sherpa's number for the journal, not ${JSON.stringify(record.id)}`);
  }
  return id === record.id ? record : { ...record, id };
}

/** RDF keeps no order, so every title but the preferred one, or else the first, is marked. */
function withMainTitle(record: JsonObject): JsonObject {
  const titles = asList(record.title).filter(isJsonObject);
  const named = titles.filter(({ title }) => asList(title).some(Boolean));
  if (named.length < 2) return record;
  const main = named.find(({ preferred }) => asList(preferred).some((value) => value && value !== 'no')) ?? named[0];
  return { ...record, title: titles.map((each) => (each === main ? each : { ...each, is_secondary: true })) };
}

/** The keys that decide whether a record is recognised and needs reshaping: given these two, no other matters. */
export const decidingKeys = ['id', 'title'];

export const reader = jsonReader({
  what: 'Sherpa records',
  envelopes: ['items'],
  recognises: isPublication,
  shape: (record) => withMainTitle(withPlainId(record)),
});
