import { isJsonObject, type Json, type JsonObject } from '../../base/json.js';
import { isAbsolute } from './active-context.js';

/** A made-up term that stores a key's IRI, so that a scoped `@vocab` cannot change it. */
const KEPT = '\u{10FFFE}';

/**
 * On entering an object, jsonld.js applies the key's context, looks the key up again and applies what it finds.
 * Where that would change the meaning, the second look-up is made to find a context that adds nothing but the
 * key's true definition.
 */
export class ScopedOnce {
  readonly #addresses = new Map<string, string>();
  readonly #contexts = new Map<string, Json>();

  /** The context to give jsonld.js in place of the one in a term's definition. */
  contextFor(term: string, { '@context': scoped = null, ...definition }: JsonObject): Json {
    const parts = Array.isArray(scoped) ? scoped : [scoped];
    const staysDefined = parts.every((part) => isJsonObject(part) && !Object.hasOwn(part, term));
    const isProperty = definition['@id'] !== null && definition['@reverse'] === undefined;
    if (staysDefined && isProperty && parts.some(hasRelativeSetting)) return this.#repeatable(term, definition, parts);

    // If the context redefines its own key, jsonld.js would apply the key's new context and container to this
    // object, though they are meant for the same key one level down.
    const { '@container': container, '@index': index } = definition;
    const deferOwn = (part: Json): Json => {
      if (!isJsonObject(part) || !Object.hasOwn(part, term)) return part;
      const own = isJsonObject(part[term]) ? part[term] : { '@id': part[term] };
      // All of it is applied again, as jsonld.js undoes the first application in a node whose type has a context.
      const again = hasRelativeSetting(part) ? { [term]: part[term] } : part;
      const meanwhile = { ...own, '@container': container, '@index': index, '@context': again };
      return { ...part, [term]: withoutUndefined(meanwhile) };
    };
    return Array.isArray(scoped) ? scoped.map(deferOwn) : deferOwn(scoped);
  }

  /** The context at an address that `contextFor` made up. */
  at(address: string): Json | undefined {
    return this.#contexts.get(address);
  }

  /** The definition must contain itself. JSON cannot, so it refers to itself by a made-up address. */
  #repeatable(term: string, definition: JsonObject, parts: Json[]): Json {
    const key = JSON.stringify([term, definition, parts]);
    const address = this.#addresses.get(key) ?? `urn:padflow:json-ld:scope:${this.#addresses.size}`;
    const real = { ...definition, '@id': KEPT, '@context': address };
    const again = { ...real, '@context': { [term]: real } };
    const context = [{ [KEPT]: { '@id': term } }, ...parts, { [term]: again }];
    this.#addresses.set(key, address);
    this.#contexts.set(address, context);
    return context;
  }
}

/** jsonld.js takes a key that holds `undefined` for one that is there. */
export function withoutUndefined(object: JsonObject): Record<string, Json> {
  return Object.fromEntries(Object.entries(object).filter((entry): entry is [string, Json] => entry[1] !== undefined));
}

/** A relative `@vocab` or `@base` would be added twice. */
function hasRelativeSetting(context: Json): boolean {
  const settings = isJsonObject(context) ? [context['@vocab'], context['@base']] : [];
  return settings.some((setting) => typeof setting === 'string' && !isAbsolute(setting));
}
