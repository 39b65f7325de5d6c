import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../../base/json-text/cursor.js';
import { TokenCache } from '../../base/json-text/token-cache.js';
import {
  byteAt,
  decode,
  fail,
  load,
  passByte,
  passSpace,
  passString,
  passValue,
  passWord,
} from '../../base/json-text/tokens.js';
import { MAX_DEPTH } from '../../base/limits.js';
import type { JsonObject } from '../../base/json.js';
import { DEFAULT_GRAPH, isBlankNode, type Statement, type Term } from '../../base/rdf/term.js';
import { Unsupported } from '../unsupported.js';
import { Output, type Slot } from './output.js';
import type { Rule, Scope } from './scope.js';
import type { Scalar } from './values.js';

const START_OF_NULL = 0x6e;

/** A record's statements, and those of its own keys that were asked for. */
export interface Walked {
  readonly statements: Statement[];
  readonly picked: JsonObject;
}

/**
 * Gives the statements that `walk` gives, straight from the bytes of a JSON object. What the context drops is only
 * checked, never parsed. It knows plain properties and lists alone: the function throws, with no message fit for a
 * user, on a keyword, any other container, a key given twice, and all that `parseRawRecord` would refuse.
 */
export function byteWalker(scope: Scope, pick: readonly string[]): (record: Uint8Array) => Walked {
  const fields = new Fields(scope, new Map(), pick);
  return (record) => {
    if (!load(record)) throw new Unsupported('a very large record');
    const walker = new ByteWalker();
    walker.at = passByte(OPEN_OBJECT, 0);
    walker.object(fields, MAX_DEPTH - 1);
    return passSpace(walker.at) === record.length ? walker : fail();
  };
}

/** A key that the context keeps, with the terms that its values gave lately. */
class Property {
  readonly terms = new TokenCache<Term>();
  inner: Fields | undefined;

  constructor(
    readonly rule: Rule,
    /** Its bit in the mask that detects a repeated key. Past 32 keys two share a bit, which at worst forces `JSON.parse`. */
    readonly bit: number,
  ) {}
}

interface Field {
  readonly property: Property | undefined;
  /** The key, if its value is asked for. */
  readonly pickedAs: string | undefined;
}

/** The keys of a scope, by their bytes. */
class Fields {
  readonly #fields = new TokenCache<Field>();
  readonly #properties = new Map<string, Property>();

  constructor(
    readonly scope: Scope,
    readonly family: Map<Scope, Fields>,
    readonly pick: readonly string[] = [],
  ) {}

  at(start: number, end: number): Field {
    return this.#fields.get(start, end) ?? this.#learn(start, end);
  }

  inside({ inner }: Rule): Fields {
    if (!this.family.has(inner)) this.family.set(inner, new Fields(inner, this.family));
    return this.family.get(inner)!;
  }

  #learn(start: number, end: number): Field {
    const key = decode(start, end) as string;
    const rule = this.scope.rule(key);
    // Records can hold any number of keys that the context does not define, and each would get a cache.
    if (rule && (rule.keyword || (rule.container ?? '@list') !== '@list' || !this.scope.context.terms.has(key))) {
      throw new Unsupported('a key that is no plain term');
    }
    if (rule && !this.#properties.has(key)) this.#properties.set(key, new Property(rule, 1 << this.#properties.size));
    const field = { property: this.#properties.get(key), pickedAs: this.pick.includes(key) ? key : undefined };
    this.#fields.set(start, end, field);
    return field;
  }
}

class ByteWalker extends Output implements Walked {
  readonly picked: JsonObject = {};
  at = 0;

  /** Reads an object from just after its opening brace. `levels` is how much deeper it may be nested. */
  object(fields: Fields, levels: number): Term {
    const subject = this.newNode();
    if (this.#takes(CLOSE_OBJECT)) return subject;
    let met = 0;
    do {
      const keyStart = passByte(QUOTE, this.at) - 1;
      const keyEnd = passString(keyStart + 1);
      const { property, pickedAs } = fields.at(keyStart, keyEnd);
      const start = (this.at = passByte(COLON, keyEnd));
      if (property === undefined) {
        this.at = passValue(start, levels);
      } else {
        if (met & property.bit) throw new Unsupported('a key given twice');
        met |= property.bit;
        if (property.rule.container) this.#list(subject, property, fields, levels);
        else this.#values(subject, property, fields, levels);
      }
      if (pickedAs !== undefined) this.picked[pickedAs] = decode(start, this.at);
    } while (this.#takes(COMMA));
    this.at = passByte(CLOSE_OBJECT, this.at);
    return subject;
  }

  #values(subject: Term, property: Property, fields: Fields, levels: number): void {
    if (!this.#takes(OPEN_ARRAY)) {
      return this.add(subject, property.rule.predicate, this.#item(property, fields, levels), DEFAULT_GRAPH);
    }
    if (levels === 0) fail();
    if (this.#takes(CLOSE_ARRAY)) return;
    do this.#values(subject, property, fields, levels - 1);
    while (this.#takes(COMMA));
    this.at = passByte(CLOSE_ARRAY, this.at);
  }

  #list(subject: Term, property: Property, fields: Fields, levels: number): void {
    if (this.#takesNull()) return;
    if (levels === 0 || !this.#takes(OPEN_ARRAY)) throw new Unsupported('a list that is no array');
    const items: Slot[] = [];
    if (!this.#takes(CLOSE_ARRAY)) {
      do if (!this.#takesNull()) items.push(this.#item(property, fields, levels - 1));
      while (this.#takes(COMMA));
      this.at = passByte(CLOSE_ARRAY, this.at);
    }
    const { predicate } = property.rule;
    if (predicate) this.add(subject, predicate, this.list(items, DEFAULT_GRAPH), DEFAULT_GRAPH);
  }

  /** Reads an object or a scalar. */
  #item(property: Property, fields: Fields, levels: number): Slot {
    const start = passSpace(this.at);
    const first = byteAt(start);
    if (first === OPEN_ARRAY) throw new Unsupported('a list in a list');
    if (first === OPEN_OBJECT) {
      if (levels === 0) fail();
      this.at = start + 1;
      return this.object((property.inner ??= fields.inside(property.rule)), levels - 1);
    }
    this.at = first === QUOTE ? passString(start + 1) : passWord(start);
    return property.terms.get(start, this.at) ?? this.#scalar(property, start);
  }

  #scalar({ rule, terms }: Property, start: number): Slot {
    const value = decode(start, this.at) as Scalar | null;
    const term = value === null ? undefined : rule.convert(value, this);
    // A blank node's label holds for one record only.
    if (term !== undefined && !isBlankNode(term)) terms.set(start, this.at, term);
    return term;
  }

  #takesNull(): boolean {
    if (byteAt((this.at = passSpace(this.at))) !== START_OF_NULL) return false;
    this.at = passValue(this.at, 0);
    return true;
  }

  #takes(byte: number): boolean {
    if (byteAt((this.at = passSpace(this.at))) !== byte) return false;
    this.at++;
    return true;
  }
}
