import { iri, isBlankNode, literal, valueOf, type Statement, type Term } from '../base/rdf/term.js';
import { term } from '../base/rdf/vocabulary.js';
import { parseIssn } from './issn.js';

/** A kind of identifier. Values match only within their scheme, by the key `<name>:<value>`. */
export interface Scheme {
  readonly name: string;
  /** The properties that state it. */
  readonly properties: readonly Term[];
  /** Picks the value out of any usual spelling, where the scheme is known. */
  readonly parse: (text: string) => string | undefined;
  /** Spellings that tell the scheme by themselves. */
  readonly telling?: RegExp;
  /** What goes before the value, in a scheme whose identifiers are IRIs. */
  readonly namespace?: string;
}

const asIs = (text: string): string | undefined => text || undefined;

function matching(pattern: RegExp, form: (found: string) => string): Scheme['parse'] {
  return (text) => {
    const found = pattern.exec(text)?.[1];
    return found && form(found);
  };
}

function parseDoi(text: string): string | undefined {
  const [, resolver, doi] =
    /^(?:((?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/)|doi:\s*)?(10\.\d+[^/]*\/.+)$/i.exec(text) ?? [];
  try {
    return (resolver && doi ? decodeURIComponent(doi) : doi)?.toLowerCase();
  } catch {
    return doi?.toLowerCase();
  }
}

export const SCHEMES: readonly Scheme[] = [
  {
    name: 'issn',
    properties: [term('prism:issn'), term('prism:eIssn'), term('fabio:hasIssnL')],
    parse: (text) => parseIssn(text.replace(/^https?:\/\/(?:portal\.)?issn\.org\/resource\/ISSN(?:-L)?\//i, '')),
    telling: /^/,
  },
  {
    name: 'openalex',
    properties: [term('scpo:hasOpenalexId')],
    parse: matching(/^(?:https?:\/\/(?:\w+\.)?openalex\.org\/(?:sources\/|venues\/)?)?[SV](\d+)$/i, (id) => `S${id}`),
    telling: /openalex\.org/i,
    namespace: 'https://openalex.org/',
  },
  {
    name: 'sherpa',
    properties: [term('scpo:hasSherpaRomeoId')],
    parse: matching(
      /^(?:https?:\/\/(?:v2\.sherpa\.ac\.uk|openpolicyfinder\.jisc\.ac\.uk)\/id\/publication\/)?(\d+)\/?$/i,
      String,
    ),
    telling: /^http/i,
    namespace: 'https://v2.sherpa.ac.uk/id/publication/',
  },
  {
    name: 'wikidata',
    properties: [term('wd:id')],
    parse: matching(/^(?:https?:\/\/(?:\w+\.)?wikidata\.org\/(?:entity|wiki)\/|wd:)?Q(\d+)$/i, (id) => `Q${id}`),
    telling: /wikidata\.org/i,
    namespace: 'http://www.wikidata.org/entity/',
  },
  {
    name: 'fatcat',
    properties: [term('scpo:hasFatcatId')],
    parse: matching(/^(?:https?:\/\/fatcat\.wiki\/container\/|container_)?([a-z0-9]+)\/?$/i, (id) => id.toLowerCase()),
    telling: /fatcat\.wiki/i,
    namespace: 'https://fatcat.wiki/container/',
  },
  {
    name: 'doaj',
    properties: [],
    parse: matching(/^(?:https?:\/\/(?:www\.)?doaj\.org\/toc\/)?([0-9a-f]{32})$/i, (id) => id.toLowerCase()),
    telling: /doaj\.org/i,
    namespace: 'https://doaj.org/toc/',
  },
  { name: 'doi', properties: [term('prism:doi')], parse: parseDoi, telling: /^/ },
  { name: 'scopus', properties: [term('scpo:hasScopusId')], parse: asIs },
  { name: 'crossref', properties: [term('scpo:hasCrossrefId')], parse: asIs },
  { name: 'dimensions', properties: [term('scpo:hasDimensionsId')], parse: asIs },
  { name: 'mag', properties: [term('scpo:hasMagId')], parse: asIs },
];

/** The scheme of a bare `dcterms:identifier` that is of no known kind. */
export const BARE_SCHEME = 'id';

export const IDENTIFIER = term('dcterms:identifier');

export const SCHEME_OF_PROPERTY: ReadonlyMap<Term, Scheme> = new Map(
  SCHEMES.flatMap((scheme) => scheme.properties.map((property) => [property, scheme] as const)),
);

export function identifierTerm({ namespace }: Scheme, value: string): Term {
  return namespace ? iri(namespace + value) : literal(value);
}

/** The key of an identifier whose spelling tells its scheme: an ISSN, a DOI or a known IRI. */
export function knownKey(text: string): string | undefined {
  for (const { name, telling, parse } of SCHEMES) {
    const value = telling?.test(text) && parse(text);
    if (value) return `${name}:${value}`;
  }
  return undefined;
}

function bareKey(text: string): string | undefined {
  // A broken ISSN, such as the placeholder 0000-0000, must not join journals.
  return knownKey(text) ?? (/^\d{4}-\d{3}[\dX]$/i.test(text) ? undefined : `${BARE_SCHEME}:${text}`);
}

/** The keys on which a platform unifies, from the statements about it, with their values in their one form. */
export function identifierKeys(platform: Term, about: Iterable<Pick<Statement, 'predicate' | 'object'>>): string[] {
  const keys = new Set([knownKey(valueOf(platform))]);
  const typed = new Set<Term>();
  const bare: Term[] = [];
  for (const { predicate, object } of about) {
    const scheme = SCHEME_OF_PROPERTY.get(predicate);
    if (scheme) {
      typed.add(object);
      const value = scheme.parse(valueOf(object));
      keys.add(value && `${scheme.name}:${value}`);
    } else if (predicate === IDENTIFIER && !isBlankNode(object)) {
      bare.push(object);
    }
  }
  for (const object of bare) if (!typed.has(object)) keys.add(bareKey(valueOf(object)));
  return [...keys].filter((key) => key !== undefined).sort();
}
