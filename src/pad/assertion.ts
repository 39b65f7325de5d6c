import { RecordError } from '../base/errors.js';
import { blankNode, iri, isBlankNode, isIri, literal, valueOf, type Statement, type Term } from '../base/rdf/term.js';
import { RDF_TYPE, term } from '../base/rdf/vocabulary.js';
import { identifierKeys } from './identifiers.js';
import { creativeCommonsIri, licenseWarning } from './licenses.js';
import { cleanText } from './literals.js';
import { memo } from './memo.js';
import { nameBlankNodes } from './node-names.js';
import { AssertionNode, sortUnique } from './nodes.js';
import { inPad, THIS_PLATFORM } from './placeholder.js';
import { normalizeValue, SUPERPROPERTIES } from './values.js';

const PLATFORM = term('scpo:Platform');
const LICENSE = term('dcterms:license');
const LICENSE_DOCUMENT = term('dcterms:LicenseDocument');
const NAME = term('schema:name');
const URL = term('schema:url');

/** Links that mean nothing if the node at their end has only a type, as when a publisher's name was blank. */
const NEEDS_DETAIL = new Set([term('dcterms:publisher'), term('dcterms:relation'), term('scpo:hasPlatformType')]);

const PLATFORM_LINE = [RDF_TYPE, PLATFORM].join(' ');

const creativeCommonsLine = memo((license: Term) => {
  const text = cleanText(valueOf(license));
  const known = !licenseWarning(text) && creativeCommonsIri(text);
  return known ? [LICENSE, iri(known)].join(' ') : '';
});

/** A finished assertion graph. */
export interface Assertion {
  readonly nquads: string;
  readonly quadCount: number;
  readonly identifiers: string[];
}

/** Normalizes a mapping's claims into a PAD's assertion. Returns nothing if only the platform's type is left. */
export function buildAssertion(claims: readonly Statement[], id: string, warnings: Set<string>): Assertion | undefined {
  const builder = new AssertionBuilder(id, findPlatform(claims), warnings);
  for (const { subject, predicate, object } of claims) builder.add(subject, predicate, object);
  return builder.finish();
}

function findPlatform(claims: readonly Statement[]): Term {
  let platform: Term | undefined;
  for (const { subject, predicate, object } of claims) {
    if (predicate !== RDF_TYPE || object !== PLATFORM || subject === THIS_PLATFORM || subject === platform) continue;
    if (platform) throw new RecordError('the mapping makes several nodes of type scpo:Platform, and a PAD has one');
    platform = subject;
  }
  if (platform) return platform;
  if (claims.some(({ subject }) => subject === THIS_PLATFORM)) return THIS_PLATFORM;
  throw new RecordError(
    'the mapping names no platform: make its claims about sub:platform, or type a node scpo:Platform',
  );
}

class AssertionBuilder {
  readonly #id: string;
  readonly #warnings: Set<string>;
  readonly #nodes = new Map<Term, AssertionNode>();
  readonly #platform: AssertionNode;
  readonly #identifiers: { predicate: Term; object: Term }[] = [];
  readonly #licenses: { holder: AssertionNode; license: Term }[] = [];
  /** Nodes to leave out, unless something still links to them. */
  readonly #unlinked = new Set<AssertionNode>();

  constructor(id: string, platform: Term, warnings: Set<string>) {
    this.#id = id;
    this.#warnings = warnings;
    this.#platform = new AssertionNode(inPad(isBlankNode(platform) ? THIS_PLATFORM : platform, id), false);
    this.#platform.lines.push(PLATFORM_LINE);
    this.#nodes.set(platform, this.#platform).set(THIS_PLATFORM, this.#platform);
  }

  add(subject: Term, predicate: Term, object: Term): void {
    const node = this.#node(subject);
    if (predicate === LICENSE) this.#licenses.push({ holder: node, license: object });
    else this.#addStatement(node, predicate, object);
  }

  finish(): Assertion | undefined {
    for (const { holder, license } of this.#licenses) this.#normalizeLicense(holder, license);
    const nodes = this.#linkedNodes();
    for (const node of nodes) sortUnique(node.lines);
    if (nodes.length === 1 && this.#platform.lines.length === 1) return undefined;
    nameBlankNodes(
      nodes.filter((node) => node.isBlank),
      this.#id,
    );

    const ending = ` <${this.#id}/assertion> .\n`;
    let nquads = '';
    let quadCount = 0;
    for (const { term: subject, lines, links } of nodes.sort((a, b) => (a.term < b.term ? -1 : 1))) {
      for (const { predicate, node } of links) lines.push([predicate, node.term].join(' '));
      if (links.length > 0) sortUnique(lines);
      if (lines.length > 0) nquads += `${subject} ${lines.join(`${ending}${subject} `)}${ending}`;
      quadCount += lines.length;
    }
    return { nquads, quadCount, identifiers: identifierKeys(this.#platform.term, this.#identifiers) };
  }

  #node(subject: Term): AssertionNode {
    let node = this.#nodes.get(subject);
    if (!node) this.#nodes.set(subject, (node = new AssertionNode(inPad(subject, this.#id), isBlankNode(subject))));
    return node;
  }

  #addStatement(node: AssertionNode, predicate: Term, given: Term): void {
    let object = given;
    if (isBlankNode(given) || given === THIS_PLATFORM) {
      const target = this.#node(given);
      if (target.isBlank) return this.#link(node, predicate, target);
      object = target.term;
    }
    const { claims, lines, warning, isIdentifier } = normalizeValue(predicate, object, this.#id);
    if (warning) this.#warnings.add(warning);
    for (const line of lines) node.lines.push(line);
    if (isIdentifier && node === this.#platform) {
      for (const [property, value] of claims) this.#identifiers.push({ predicate: property, object: value });
    }
  }

  #link(node: AssertionNode, predicate: Term, target: AssertionNode): void {
    if (target.backlinks.some((link) => link.node === node && link.predicate === predicate)) return;
    node.links.push({ predicate, node: target });
    target.backlinks.push({ predicate, node });
    const wider = SUPERPROPERTIES.get(predicate);
    if (wider) this.#link(node, wider, target);
  }

  /** A Creative Commons licence becomes its IRI, and any other a licence document. */
  #normalizeLicense(holder: AssertionNode, license: Term): void {
    const described = this.#nodes.get(license);
    const plain = !described && !isBlankNode(license) && creativeCommonsLine(license);
    if (plain) return void holder.lines.push(plain);
    const pages = valuesOf(described, URL);
    const given = isBlankNode(license) ? [] : [cleanText(valueOf(license))];
    const names = [...given, ...valuesOf(described, NAME)].filter(Boolean);
    const known = Array.from(names.length > 0 ? names : pages, (name) => creativeCommonsIri(name, pages)).find(Boolean);
    for (const warning of names.map(licenseWarning)) if (warning) this.#warnings.add(warning);
    if (known) holder.lines.push(`${LICENSE} ${iri(known)}`);
    if (known || names.length + pages.length === 0) {
      if (described && described !== this.#platform) this.#unlinked.add(described);
      return;
    }
    const subject = described ? license : blankNode(`license ${license}`);
    const document = this.#node(subject);
    this.#addStatement(document, RDF_TYPE, LICENSE_DOCUMENT);
    if (!described) this.#addStatement(document, NAME, literal(names[0]!));
    if (!described && isIri(license)) this.#addStatement(document, URL, license);
    this.#addStatement(holder, LICENSE, subject);
  }

  #linkedNodes(): AssertionNode[] {
    const platform = this.#platform;
    platform.links = platform.links.filter(({ predicate, node }) => {
      if (!NEEDS_DETAIL.has(predicate) || node.links.length > 0) return true;
      if (node.lines.some((line) => !line.startsWith(RDF_TYPE))) return true;
      node.backlinks.splice(
        node.backlinks.findIndex((link) => link.node === platform && link.predicate === predicate),
        1,
      );
      this.#unlinked.add(node);
      return false;
    });
    const nodes = [platform];
    for (const node of this.#nodes.values()) {
      const isEmpty = node.lines.length + node.links.length === 0 || this.#unlinked.has(node);
      if (node !== platform && (!isEmpty || node.backlinks.length > 0)) nodes.push(node);
    }
    return nodes;
  }
}

function valuesOf(node: AssertionNode | undefined, predicate: Term): string[] {
  const values: string[] = [];
  for (const line of node?.lines ?? []) {
    if (line.startsWith(predicate)) values.push(valueOf(line.slice(predicate.length + 1)));
  }
  return values.sort();
}
