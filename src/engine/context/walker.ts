import { asList, isJsonObject, type Json, type JsonObject } from '../../base/json.js';
import { DEFAULT_GRAPH, type Statement } from '../../base/rdf/term.js';
import { RDF_TYPE } from '../../base/rdf/vocabulary.js';
import { Unsupported } from '../unsupported.js';
import { expandKey, expandType } from './active-context.js';
import { checkForContext, findId, hasAtKey, holds, isPresent, valueObject, wrongValue } from './keywords.js';
import { Output, type Slot } from './output.js';
import type { Rule, Scope } from './scope.js';
import { checkedLiteral, isScalar } from './values.js';

const NOT_JSON = 'a Date or other value that JSON lacks';

/** The statements of a record. Throws `Unsupported` if it holds something that only the general engine reads. */
export function walk(scope: Scope, record: Json): Statement[] {
  const walker = new Walker();
  if (isJsonObject(record)) walker.top(record, scope);
  else walker.members(record, scope, DEFAULT_GRAPH);
  return walker.statements;
}

class Walker extends Output {
  /** A record with nothing but `@graph` holds the default graph; with more, it names a graph. */
  top(record: JsonObject, scope: Scope): void {
    const graphKey = scope.graphKeys.find((key) => holds(record, key));
    if (graphKey === undefined) return void this.object(record, scope, DEFAULT_GRAPH);

    const others = Object.keys(record).filter(
      (key) => key !== graphKey && record[key] !== undefined && scope.rule(key),
    );
    if (others.length === 0) return this.graph(graphKey, record[graphKey]!, scope, DEFAULT_GRAPH);
    // Null values and empty nests vanish in expansion, so only some keys are sure to make it a named graph.
    const counts = (key: string): boolean => isScalar(record[key]);
    if (!others.some(counts)) throw new Unsupported('a top-level @graph beside keys that may be empty');
    this.object(record, scope, DEFAULT_GRAPH);
  }

  members(value: Json | undefined, scope: Scope, graph: Slot): void {
    if (Array.isArray(value)) for (const member of value) this.members(member, scope, graph);
    else if (isJsonObject(value)) this.object(value, scope, graph);
  }

  private graph(key: string, value: Json, scope: Scope, name: Slot): void {
    if (typeof value !== 'object' || value === null) throw wrongValue(key, '@graph', 'an object or a list', value);
    this.members(value, scope, name);
  }

  private object(object: JsonObject, scope: Scope, graph: Slot): Slot {
    let id: string | null | undefined;
    if (scope.hasAliases || hasAtKey(object)) {
      checkForContext(object, scope);
      for (const key of scope.valueKeys) if (holds(object, key)) return valueObject(object, scope);
      id = findId(object, scope, undefined);
    }
    const subject = id === undefined ? this.newNode() : this.node(id);
    this.entries(object, scope, subject, graph);
    return subject;
  }

  private entries(object: JsonObject, scope: Scope, subject: Slot, graph: Slot): void {
    let hasGraph = false;
    for (const key in object) {
      const rule = scope.rule(key);
      if (rule === null) continue;
      const value = object[key];
      if (value === undefined) continue;

      if (rule.keyword === undefined) {
        if (rule.container === undefined) this.values(value, rule, subject, graph);
        else if (value !== null) this.container(key, value, rule, subject, graph);
      } else if (rule.keyword === '@type') {
        this.types(key, value, scope, subject, graph);
      } else if (rule.keyword === '@nest') {
        // `findId` has already checked these, and has thrown `Unsupported` for any that holds a graph.
        for (const nested of asList(value)) if (nested) this.entries(nested as JsonObject, rule.inner, subject, graph);
      } else if (rule.keyword === '@graph' && !hasGraph) {
        hasGraph = true;
        this.graph(key, value, scope, subject);
      } else if (rule.keyword !== '@id') {
        throw new Unsupported(`${rule.keyword === '@graph' ? 'a second' : 'the key'} ${rule.keyword}`);
      }
    }
  }

  private values(value: Json | undefined, rule: Rule, subject: Slot, graph: Slot): void {
    if (value === null || value === undefined) return;
    if (Array.isArray(value)) for (const item of value) this.values(item, rule, subject, graph);
    else this.add(subject, rule.predicate, this.item(value, rule, graph), graph);
  }

  private item(value: NonNullable<Json>, rule: Rule, graph: Slot): Slot {
    if (isScalar(value)) return rule.convert(value, this);
    if (!isJsonObject(value)) throw new Unsupported(Array.isArray(value) ? 'a list in a @list' : NOT_JSON);
    if (value instanceof Date) throw new Unsupported(NOT_JSON);
    return this.object(value, rule.inner, graph);
  }

  private container(key: string, value: NonNullable<Json>, rule: Rule, subject: Slot, graph: Slot): void {
    if (rule.container === '@list') {
      const items = asList(value).flatMap((item) => (isPresent(item) ? [this.item(item, rule, graph)] : []));
      if (subject && rule.predicate) this.add(subject, rule.predicate, this.list(items, graph), graph);
    } else if (!isJsonObject(value)) {
      this.values(value, rule, subject, graph);
    } else if (value instanceof Date) {
      throw new Unsupported(NOT_JSON);
    } else if (rule.container === '@index') {
      for (const index in value) this.values(value[index], rule, subject, graph);
    } else {
      for (const tag in value) {
        const language = expandKey(rule.inner.context, tag) === '@none' ? undefined : tag;
        for (const text of asList(value[tag]).filter(isPresent)) {
          if (typeof text !== 'string') throw wrongValue(key, 'a language map', 'strings', text);
          this.add(subject, rule.predicate, checkedLiteral(text, undefined, language), graph);
        }
      }
    }
  }

  private types(key: string, value: Json, { context }: Scope, subject: Slot, graph: Slot): void {
    for (const name of Array.isArray(value) ? value : [value]) {
      if (typeof name !== 'string') throw wrongValue(key, '@type', 'a string or a list of strings', name);
      this.add(subject, RDF_TYPE, this.node(expandType(context, name)), graph);
    }
  }
}
