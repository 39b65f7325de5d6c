import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { SaxesParser, type SaxesTagPlain } from '@rubensworks/saxes';
import type { SparqlRow } from '../answer.js';
import { resultLiteral, type ResultsParser, resultTriple } from './parser.js';

/** Reads SPARQL results in XML. */
export class XmlResultsParser implements ResultsParser {
  variables?: readonly string[];
  boolean?: boolean;

  readonly #xml = new SaxesParser();
  readonly #declared: string[] = [];
  readonly #rows: SparqlRow[] = [];
  readonly #bindings: [string, RDF.Term][] = [];
  /** The terms of the open binding: more than one only inside a triple. */
  readonly #terms: RDF.Term[] = [];
  #text = '';

  constructor() {
    this.#xml.on('opentag', ({ name }) => {
      this.#text = '';
      if (localName(name) === 'results') this.variables = this.#declared;
    });
    this.#xml.on('text', (text) => (this.#text += text));
    this.#xml.on('cdata', (text) => (this.#text += text));
    this.#xml.on('closetag', (tag) => this.#close(tag));
  }

  push(text: string): SparqlRow[] {
    this.#xml.write(text);
    return this.#rows.splice(0);
  }

  end(): SparqlRow[] {
    this.#xml.close();
    return this.#rows.splice(0);
  }

  #close({ name, attributes }: SaxesTagPlain): void {
    switch (localName(name)) {
      case 'variable':
        this.#declared.push(attributes.name ?? '');
        break;
      case 'boolean':
        this.boolean = /^\s*(?:true|1)\s*$/.test(this.#text);
        break;
      case 'uri':
        this.#terms.push(DataFactory.namedNode(this.#text.trim()));
        break;
      case 'bnode':
        this.#terms.push(DataFactory.blankNode(this.#text.trim()));
        break;
      case 'literal':
        this.#terms.push(resultLiteral(this.#text, attributes['xml:lang'], attributes['its:dir'], attributes.datatype));
        break;
      case 'triple':
        this.#terms.push(resultTriple(this.#terms.splice(-3)));
        break;
      case 'binding':
        for (const term of this.#terms.splice(0)) this.#bindings.push([attributes.name ?? '', term]);
        break;
      case 'result':
        this.#rows.push(Object.fromEntries(this.#bindings.splice(0)));
    }
  }
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
