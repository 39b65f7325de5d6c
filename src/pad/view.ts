import { flatMap } from '../base/lists.js';
import { parseOwnNQuads } from '../base/rdf/nquads.js';
import { languageOf, valueOf, type Term } from '../base/rdf/term.js';
import { term } from '../base/rdf/vocabulary.js';
import type { Pad } from './pad.js';
import { openPad, type OpenPad, type PadNode } from './view/graph.js';
import { licensesOf } from './view/license.js';
import { policiesOf } from './view/policies.js';
import type { Attribution, Identifier, Organisation, PadView, PlatformView, ProvenanceView } from './view/types.js';

export type * from './view/types.js';

/** Reads a PAD, a source's or a unified one, into plain typed data. */
export function viewPad(pad: Pad): PadView {
  return viewOpenPad(openPad(pad));
}

/** @internal */
export function viewOpenPad(open: OpenPad): PadView {
  return {
    id: open.pad.id,
    source: open.pad.source,
    platform: platformOf(open.platform),
    identifiers: identifiersOf(open),
    policies: policiesOf(open.platform),
    provenance: provenanceOf(open),
  };
}

function platformOf(node: PadNode): PlatformView {
  const nameOf = (each: PadNode): string[] => each.texts(term('schema:name'));
  const societies = node.nodes(term('dcterms:relation')).filter((each) => each.isA(term('scpo:Society')));
  return {
    iri: valueOf(node.term),
    names: namesOf(node),
    alternateNames: node.texts(term('schema:alternateName')),
    urls: node.texts(term('schema:url')),
    keywords: node.texts(term('scpo:hasKeyword')),
    types: flatMap(node.nodes(term('scpo:hasPlatformType')), nameOf),
    publishers: flatMap(node.nodes(term('dcterms:publisher')), organisationOf),
    societies: flatMap(societies, organisationOf),
    licenses: licensesOf(node),
  };
}

/** Names that are not also alternate ones come first, and of those the ones with no language, or in English. */
function namesOf(node: PadNode): string[] {
  const names = node.objects(term('schema:name'));
  if (names.length < 2) return node.texts(term('schema:name'));
  const secondary = node.texts(term('schema:alternateName'));
  const rank = (name: Term): number =>
    (secondary.includes(valueOf(name)) ? 2 : 0) + (/^(?:|mul|en(?:-.*)?)$/.test(languageOf(name)) ? 0 : 1);
  return [...new Set(names.sort((a, b) => rank(a) - rank(b)).map(valueOf))];
}

function organisationOf(node: PadNode): Organisation[] {
  // A user's mapping may give just a name, or an IRI of which it says no more.
  if (node.claims.length === 0) return [{ [node.term.startsWith('"') ? 'name' : 'url']: valueOf(node.term) }];
  const [name] = namesOf(node);
  const url = node.text(term('schema:url'));
  const country = node.text(term('schema:addressCountry'));
  return (name ?? url ?? country) ? [{ name, url, country }] : [];
}

function identifiersOf({ pad, platform }: OpenPad): Identifier[] {
  const plain = platform.texts(term('prism:issn'));
  const electronic = platform.texts(term('prism:eIssn'));
  const linking = platform.texts(term('fabio:hasIssnL'));
  const identifiers: Identifier[] = [];
  for (const key of pad.identifiers) {
    const colon = key.indexOf(':');
    const scheme = key.slice(0, colon);
    const value = key.slice(colon + 1);
    const before = identifiers.length;
    if (scheme === 'issn' && electronic.includes(value)) identifiers.push({ scheme, value, role: 'electronic' });
    if (scheme === 'issn' && linking.includes(value)) identifiers.push({ scheme, value, role: 'linking' });
    if (identifiers.length === before || plain.includes(value)) identifiers.push({ scheme, value });
  }
  return identifiers;
}

function provenanceOf({ pad, provenance, conversion }: OpenPad): ProvenanceView {
  const assertion = provenance.node(`<${pad.id}/assertion>`);
  const [converted] = parseOwnNQuads(conversion);
  return Object.assign(attributionOf(assertion), {
    converted: converted && valueOf(converted.object),
    sourcePads: assertion.nodes(term('pad:hasSourceAssertion')).map((source) => ({
      id: valueOf(source.term).slice(0, -'/assertion'.length),
      ...attributionOf(source),
    })),
  });
}

function attributionOf(assertion: PadNode): Attribution {
  return {
    creator: assertion.text(term('dcterms:creator')),
    license: licensesOf(assertion)[0],
    date: assertion.text(term('dcterms:created')),
  };
}
