import { RecordError } from '../../errors.js';
import { asList, isJsonObject, type Json, type JsonObject } from '../../json.js';
import { DEFAULT_GRAPH, type Statement } from '../../rdf/term.js';
import { RDF_TYPE } from '../../rdf/vocabulary.js';
import { expandId, expandKey, expandType } from './active-context.js';
import { Output, type Slot } from './output.js';
import type { Rule, Scope } from './scope.js';
import { checkedLiteral, isDatatype, isScalar } from './values.js';

/** Thrown to give up on a record. There is only one, as nobody reads its stack. */
const UNCOVERED = new Error('The record holds something that is not compiled');

/** The statements of a record; nothing if it holds something that only the general engine reads. */
export function walk(scope: Scope, record: Json): Statement[] | undefined {
  const walker = new Walker();
  try {
    if (isJsonObject(record)) walker.top(record, scope);
    else walker.members(record, scope, DEFAULT_GRAPH);
  } catch (error) {
    if (error === UNCOVERED) return undefined;
    throw error;
  }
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
    if (!others.some(counts)) throw UNCOVERED;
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
    if (bringsContext(object, scope)) throw UNCOVERED;
    for (const key of scope.valueKeys) if (holds(object, key)) return valueObject(object, scope);
    const id = findId(object, scope, undefined);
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
        // findId has checked these, and has given up on any with a graph.
        for (const nested of asList(value)) if (nested) this.entries(nested as JsonObject, rule.inner, subject, graph);
      } else if (rule.keyword === '@graph' && !hasGraph) {
        hasGraph = true;
        this.graph(key, value, scope, subject);
      } else if (rule.keyword !== '@id') {
        throw UNCOVERED;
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
    if (!isJsonObject(value) || value instanceof Date) throw UNCOVERED;
    return this.object(value, rule.inner, graph);
  }

  private container(key: string, value: NonNullable<Json>, rule: Rule, subject: Slot, graph: Slot): void {
    if (rule.container === '@list') {
      const items = asList(value).flatMap((item) => (isPresent(item) ? [this.item(item, rule, graph)] : []));
      this.addList(subject, rule.predicate, items, graph);
    } else if (!isJsonObject(value)) {
      this.values(value, rule, subject, graph);
    } else if (value instanceof Date) {
      throw UNCOVERED;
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

/** A node's expanded id, which may be in a nest. `found` is the id met so far. */
function findId(object: JsonObject, scope: Scope, found: string | null | undefined): string | null | undefined {
  for (const key of scope.idKeys) {
    if (!holds(object, key)) continue;
    const id = object[key]!;
    if (typeof id !== 'string') throw wrongValue(key, '@id', 'a string', id);
    if (found !== undefined) throw new RecordError(`${JSON.stringify(key)} gives a second @id to a node that has one`);
    found = expandId(scope.context, id);
  }
  for (const key of scope.nestKeys) {
    if (!holds(object, key)) continue;
    const { inner } = scope.rule(key)!;
    for (const nested of asList(object[key]).filter(isPresent)) {
      if (!isJsonObject(nested)) throw wrongValue(key, '@nest', 'an object or a list of objects', nested);
      if (bringsContext(nested, inner) || inner.graphKeys.some((graphKey) => holds(nested, graphKey))) throw UNCOVERED;
      found = findId(nested, inner, found);
    }
  }
  return found;
}

/** Anything but a well-made value is left to the general engine, which knows what to drop and what to refuse. */
function valueObject(object: JsonObject, scope: Scope): Slot {
  const parts: JsonObject = {};
  for (const key in object) {
    const rule = scope.rule(key);
    if (rule === null || object[key] === undefined) continue;
    if (rule.keyword === undefined || rule.keyword in parts) throw UNCOVERED;
    parts[rule.keyword] = object[key];
  }
  const { '@value': value, '@type': type, '@language': language } = parts;
  const size = Object.keys(parts).length;
  if (!isScalar(value)) throw UNCOVERED;
  if (size === 1) return checkedLiteral(value);
  if (size === 2 && typeof language === 'string' && typeof value === 'string') {
    return checkedLiteral(value, undefined, language);
  }
  if (size === 2 && typeof type === 'string') {
    const datatype = expandType(scope.context, type);
    if (datatype !== null && isDatatype(datatype)) return checkedLiteral(value, datatype);
  }
  throw UNCOVERED;
}

/** Its own context, or that of its type, could give any key of an object another meaning. */
function bringsContext(object: JsonObject, { typeKeys, context }: Scope): boolean {
  if (object['@context'] !== undefined) return true;
  for (const key of typeKeys) {
    if (!holds(object, key)) continue;
    for (const name of asList(object[key])) if (context.terms.get(name as string)?.context !== undefined) return true;
  }
  return false;
}

function holds(object: JsonObject, key: string): boolean {
  return object[key] !== undefined && Object.hasOwn(object, key);
}

function isPresent(value: Json | undefined): value is NonNullable<Json> {
  return value !== null && value !== undefined;
}

function wrongValue(key: string, role: string, wanted: string, value: Json): RecordError {
  const found = Array.isArray(value) ? 'a list' : isJsonObject(value) ? 'an object' : String(value).slice(0, 60);
  const shown = typeof value === 'string' ? JSON.stringify(found) : found;
  return new RecordError(`${JSON.stringify(key)} is ${role}, so it must hold ${wanted}, not ${shown}`);
}
