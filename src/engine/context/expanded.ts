import { RecordError } from '../../base/errors.js';
import { asList, isJsonObject, type Json, type JsonObject } from '../../base/json.js';
import { DEFAULT_GRAPH, typedLiteral, type Statement } from '../../base/rdf/term.js';
import { expand, RDF_TYPE } from '../../base/rdf/vocabulary.js';
import { isKeyword } from './active-context.js';
import { NEST, unmark } from './adapter.js';
import { Output, type Slot } from './output.js';
import { checkedIri, checkedLiteral, isScalar, type Scalar } from './values.js';

/**
 * The statements of an expanded document. The `toRDF` of jsonld.js will not serve: it writes 1e-7 as the integer 0,
 * rewrites strings typed `xsd:double`, and lets through IRIs and language tags that stores refuse.
 */
export function expandedToStatements(expanded: readonly Json[], fromObject: boolean): Statement[] {
  const reader = new ExpandedReader();
  const only = fromObject && isJsonObject(expanded[0]) ? mergeNests(expanded[0]) : {};
  const isDefaultGraph = Object.keys(only).join() === '@graph';
  reader.members(isDefaultGraph ? asList(only['@graph']) : expanded, DEFAULT_GRAPH);
  return reader.statements;
}

class ExpandedReader extends Output {
  members(items: readonly Json[], graph: Slot): void {
    for (const item of items) this.item(item, graph);
  }

  private item(item: Json, graph: Slot): Slot {
    // A bare value is left where a scoped context turns its own key into a keyword.
    if (!isJsonObject(item)) return isScalar(item) ? checkedLiteral(item) : undefined;
    if ('@value' in item) return valueLiteral(item);

    const node = mergeNests(item);
    const subject = '@id' in node ? this.node(node['@id'] as string | null) : this.newNode();
    for (const [key, value] of Object.entries(node)) {
      if (key === '@graph') this.members(asList(value), subject);
      else if (key === '@included') this.members(asList(value), graph);
      else if (key === '@reverse') for (const map of asList(value)) this.reverse(map as JsonObject, subject, graph);
      else if (key === '@type') {
        for (const type of asList(value)) this.add(subject, RDF_TYPE, this.node(type as string | null), graph);
      } else if (!isKeyword(key)) this.property(subject, checkedIri(unmark(key)), asList(value), graph);
    }
    return subject;
  }

  /** A list whose property is dropped gives no rdf:first and rdf:rest, but the nodes in it keep their statements. */
  private value(item: Json, isKept: boolean, graph: Slot): Slot {
    if (!isJsonObject(item) || !('@list' in item)) return this.item(item, graph);
    const items = asList(item['@list']).map((inner) => this.value(inner, isKept, graph));
    return isKept ? this.list(items, graph) : undefined;
  }

  private property(subject: Slot, predicate: Slot, values: readonly Json[], graph: Slot): void {
    const isKept = subject !== undefined && predicate !== undefined;
    for (const value of values) this.add(subject, predicate, this.value(value, isKept, graph), graph);
  }

  private reverse(properties: JsonObject, object: Slot, graph: Slot): void {
    for (const [key, values] of Object.entries(properties)) {
      for (const value of asList(values)) this.add(this.item(value, graph), checkedIri(unmark(key)), object, graph);
    }
  }
}

function mergeNests(node: JsonObject): JsonObject {
  if (!(NEST in node)) return node;
  const { [NEST]: nests, ...merged } = node;
  for (const nest of asList(nests)) {
    if (!isJsonObject(nest) || '@value' in nest || '@list' in nest) {
      throw new RecordError('a key that is @nest must hold an object or a list of objects');
    }
    for (const [key, value] of Object.entries(mergeNests(nest))) {
      if (key === '@id' && key in merged) throw new RecordError('a nest gives a second @id to a node that has one');
      merged[key] = key === '@id' ? value : [...asList(merged[key]), ...asList(value)];
    }
  }
  return merged;
}

function valueLiteral({ '@value': value = null, '@type': type, '@language': language }: JsonObject): Slot {
  if (type === '@json') return typedLiteral(unmark(canonicalJson(value)), expand('rdf:JSON'));
  return checkedLiteral(value as Scalar, type as string | undefined, language as string | undefined);
}

/** RFC 8785. */
function canonicalJson(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const entry = (key: string): string => `${JSON.stringify(key)}:${canonicalJson(value[key]!)}`;
  return `{${Object.keys(value).sort().map(entry).join()}}`;
}
