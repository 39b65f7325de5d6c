import { asList, isJsonObject, type Json, type JsonObject } from '../../src/ingest/source/kit.js';
import { itemIri, itemNumber, textFact, type Fact } from './item.js';
import { PROPERTIES } from './properties.js';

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

function termFacts(field: 'labels' | 'aliases', entity: JsonObject): Fact[] {
  return objectsOf(entity[field])
    .flatMap((byLanguage) => Object.values(byLanguage).flatMap(objectsOf))
    .flatMap(({ value, language }) => textFact(field, one(value), one(language)));
}

export const labelsOfEntity = (entity: JsonObject): Fact[] => termFacts('labels', entity);

/** What an entity in Wikidata's JSON says. "Unknown value" and "no value" have no `datavalue`, so they say nothing. */
export function factsOfEntity(entity: JsonObject): Fact[] {
  const [claims = {}] = objectsOf(entity.claims);
  const statements = PROPERTIES.flatMap((property) =>
    bestRanked(objectsOf(claims[property]))
      .flatMap(({ mainsnak }) => objectsOf(mainsnak))
      .flatMap(({ datavalue }) => objectsOf(datavalue))
      .flatMap(({ value }) => asList(value).flatMap((each) => valueFacts(property, each))),
  );
  const modified = asList(entity.modified).map((date): Fact => ['modified', date]);
  return [...modified, ...labelsOfEntity(entity), ...termFacts('aliases', entity), ...statements];
}
