import type { Quad, Term } from '@rdfjs/types';
import { itemIri, itemNumber, textFact, type Fact } from './item.js';
import { LANGUAGE_CODE, PROPERTIES } from './properties.js';

const FIELDS = new Map([
  ...PROPERTIES.map((property) => [`http://www.wikidata.org/prop/direct/${property}`, property] as const),
  [`http://www.wikidata.org/prop/direct/${LANGUAGE_CODE}`, 'languageCode'],
  ['http://www.w3.org/2000/01/rdf-schema#label', 'labels'],
  ['http://www.w3.org/2004/02/skos/core#altLabel', 'aliases'],
  ['http://schema.org/dateModified', 'modified'],
  ['https://schema.org/dateModified', 'modified'],
]);

const SAME_AS = 'http://www.w3.org/2002/07/owl#sameAs';

const TEXT_FIELDS = new Set(['labels', 'aliases', 'P1476']);

/** Special:EntityData states an item's date of the document about it. */
const DOCUMENT = /^https?:\/\/www\.wikidata\.org\/wiki\/Special:EntityData\//;

/** The number of the item that a triple is about, if it is about one. */
export function subjectNumber({ subject }: Quad): number | undefined {
  return subject.termType === 'NamedNode' ? itemNumber(subject.value.replace(DOCUMENT, '')) : undefined;
}

/** The number of the item that a line of N-Triples is about, even if the line cannot be parsed. */
export function subjectNumberOfLine(text: string): number | undefined {
  return itemNumber(/^\s*<([^>]*)>/.exec(text)?.[1]?.replace(DOCUMENT, ''));
}

/** The number of the item into which a triple says that its subject was merged. */
export function redirectTarget({ predicate, object }: Quad): number | undefined {
  return predicate.value === SAME_AS ? itemNumber(object.value) : undefined;
}

function isUnknownValue({ termType, value }: Term): boolean {
  return termType === 'NamedNode' ? value.includes('wikidata.org/.well-known/genid/') : termType !== 'Literal';
}

/** What a triple says of its item: one fact, or none if the mapping has no use for it. */
export function factsOfTriple({ predicate, object }: Quad): Fact[] {
  const field = FIELDS.get(predicate.value);
  if (!field || isUnknownValue(object)) return [];
  if (object.termType === 'Literal') {
    return TEXT_FIELDS.has(field) ? textFact(field, object.value, object.language) : [[field, object.value]];
  }
  const number = itemNumber(object.value);
  return [[field, number === undefined ? object.value : { id: itemIri(number) }]];
}
