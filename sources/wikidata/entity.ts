import { asList, isJsonObject, type Json, type JsonObject } from '../../src/ingest/source/kit.js';
import { itemIri, itemNumber, textFact, type Fact } from './item.js';
import { ITEM_PROPERTIES, LANGUAGE_CODE, PROPERTIES } from './properties.js';

const objectsOf = (value: Json | undefined): JsonObject[] => asList(value).filter(isJsonObject);
const one = (value: Json | undefined): Json | undefined => asList(value)[0];

/** The statements that Wikidata's RDF gives under `wdt:`: the preferred ones if there are any, and never deprecated ones. */
function bestRanked(statements: JsonObject[]): JsonObject[] {
  const preferred = statements.filter(({ rank }) => one(rank) === 'preferred');
  return preferred.length > 0 ? preferred : statements.filter(({ rank }) => one(rank) !== 'deprecated');
}

function valueFacts(property: string, value: Json): Fact[] {
  if (typeof value === 'string' || typeof value === 'number') return value === '' ? [] : [[property, String(value)]];
  if (!isJsonObject(value)) return [];
  if ('text' in value) return textFact(property, one(value.text), one(value.language));
  // Old replies give only an item's number.
  const number = itemNumber(one(value.id)) ?? itemNumber(`Q${Number(value['numeric-id'] ?? NaN)}`);
  return number === undefined ? [] : [[property, { id: itemIri(number) }]];
}

/** "Unknown value" and "no value" have no `datavalue`, or in the REST API's JSON no `content`, so they say nothing. */
function statedValues(entity: JsonObject, property: string): Json[] {
  const [statements = {}] = objectsOf(entity.claims ?? entity.statements);
  return bestRanked(objectsOf(statements[property])).flatMap(({ mainsnak, value }) => {
    const snaks = objectsOf(mainsnak).flatMap(({ datavalue }) => objectsOf(datavalue));
    const contents = objectsOf(value).flatMap(({ content }) => asList(content));
    return [
      ...snaks.flatMap((snak) => asList(snak.value)),
      ...(ITEM_PROPERTIES.includes(property) ? contents.map((id) => ({ id })) : contents),
    ];
  });
}

/** The REST API gives bare texts under each language, and the others give objects. */
function termFacts(field: 'labels' | 'aliases', entity: JsonObject): Fact[] {
  return objectsOf(entity[field])
    .flatMap((byLanguage) => Object.entries(byLanguage))
    .flatMap(([language, terms]) =>
      asList(terms).flatMap((each) =>
        isJsonObject(each) ? textFact(field, one(each.value), one(each.language)) : textFact(field, each, language),
      ),
    );
}

/** What other records of a file may need of an entity. Asked for by an id that was merged away, it names that id. */
export function sharedFactsOfEntity(entity: JsonObject): Fact[] {
  const codes = statedValues(entity, LANGUAGE_CODE).flatMap((code) => valueFacts('languageCode', code));
  const formerIds = objectsOf(entity.redirects).flatMap(({ from }) => valueFacts('formerIds', { id: from }));
  return [...termFacts('labels', entity), ...codes, ...formerIds];
}

/** What an entity in Wikidata's JSON says. */
export function factsOfEntity(entity: JsonObject): Fact[] {
  const statements = PROPERTIES.flatMap((property) =>
    statedValues(entity, property).flatMap((value) => valueFacts(property, value)),
  );
  const modified = asList(entity.modified).map((date): Fact => ['modified', date]);
  return [...modified, ...sharedFactsOfEntity(entity), ...termFacts('aliases', entity), ...statements];
}
