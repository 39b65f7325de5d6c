import path from 'node:path';
import { isJsonObject, type Json } from '../../base/json.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { didYouMean } from '../../base/text.js';
import { QueryFault, resolveNames, tokenize } from '../../engine/query/tokens.js';
import { readContextFile, readQueries } from '../../pad/mapping.js';
import { MAPPING_PREFIXES } from '../../pad/placeholder.js';

const namespaceOf = (iri: string): string => iri.replace(/[^/#:]*$/, '');

/** A warning for each property that a mapping's queries look for, and that neither its context nor an update makes. */
export function unknownFields(mapping: string): string[] {
  const document = readContextFile(path.join(mapping, 'context.jsonld'));
  const { properties, vocabularies, isPartial } = termsIn(
    isJsonObject(document) ? (document['@context'] ?? document) : document,
  );
  if (isPartial) return [];
  // Under a @vocab every key is a property, and the model's own terms are also named as values.
  const open = [...vocabularies, ...Object.values(PREFIXES)];
  const namespaces = new Set([...properties].map(namespaceOf).filter((each) => !open.includes(each)));

  return readQueries(mapping).flatMap(({ file, text }) => {
    const { made, sought } = irisIn(text);
    made.forEach((iri) => properties.add(iri));
    const unknown = [...sought].filter(([iri]) => namespaces.has(namespaceOf(iri)) && !properties.has(iri));
    return unknown.map(([iri, written]) => {
      const { length } = namespaceOf(iri);
      const others = [...properties].filter((each) => namespaceOf(each) === namespaceOf(iri));
      const hint = didYouMean(
        iri.slice(length),
        others.map((each) => each.slice(length)),
      );
      return `${file}: ${written} is not in context.jsonld, so it matches nothing.${hint}`;
    });
  });
}

/** The IRIs that a context gives to keys, at any depth. It is partial if it draws on a context elsewhere. */
function termsIn(context: Json): { properties: Set<string>; vocabularies: string[]; isPartial: boolean } {
  const found = { properties: new Set<string>(), vocabularies: [] as string[], isPartial: false };
  const walk = (value: Json | undefined, outer: Readonly<Record<string, Json | undefined>>): void => {
    let scope = outer;
    for (const each of [value].flat()) {
      found.isPartial ||= typeof each === 'string' || (isJsonObject(each) && '@import' in each);
      if (!isJsonObject(each)) continue;
      scope = { ...scope, ...each };
      for (const [key, definition] of Object.entries(each)) {
        const id = isJsonObject(definition) ? (definition['@id'] ?? definition['@reverse'] ?? key) : definition;
        if (typeof id === 'string' && key === '@vocab') found.vocabularies.push(expanded(id, scope));
        else if (typeof id === 'string') found.properties.add(expanded(id, scope));
        if (isJsonObject(definition)) walk(definition['@context'], scope);
      }
    }
  };
  walk(context, {});
  return found;
}

function expanded(id: string, scope: Readonly<Record<string, Json | undefined>>): string {
  const [, prefix = '', rest] = /^([^:]+):(?!\/\/)(.*)$/s.exec(id) ?? [];
  const definition = scope[prefix];
  const namespace = isJsonObject(definition) ? definition['@id'] : definition;
  return typeof namespace === 'string' ? namespace + rest : id;
}

/** The IRIs of an update's templates, and those of any WHERE clause with how they are written. */
function irisIn(text: string): { made: string[]; sought: Map<string, string> } {
  const found = { made: [] as string[], sought: new Map<string, string>() };
  try {
    const tokens = tokenize(text);
    const written = tokens.map(({ image }) => image);
    resolveNames(tokens, undefined, MAPPING_PREFIXES);
    let clause = '';
    tokens.forEach(({ image }, at) => {
      if (/^(?:construct|insert|delete|where|prefix)\b(?!:)/i.test(image)) clause = image.toLowerCase();
      if (!/^<.+>$/.test(image) || written[at - 1] === 'a') return;
      if (clause.startsWith('insert')) found.made.push(image.slice(1, -1));
      if (clause.endsWith('where')) found.sought.set(image.slice(1, -1), written[at]!);
    });
  } catch (error) {
    // The flow will say what is wrong with the query.
    if (!(error instanceof QueryFault)) throw error;
  }
  return found;
}
