import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { Assembler } from 'stream-json/core/assembler.js';
import { JsonTokenizer, type Token } from '../../base/json-tokenizer.js';
import type { SparqlRow } from '../answer.js';
import { resultLiteral, type ResultsParser, resultTriple } from './parser.js';

type JsonTerm =
  | { type: 'triple'; value: Record<'subject' | 'predicate' | 'object', JsonTerm> }
  | { type: 'uri' | 'bnode'; value: string }
  | { type: 'literal' | 'typed-literal'; value: string; datatype?: string; 'xml:lang'?: string; 'its:dir'?: string };

interface Document {
  head?: { vars?: string[] };
  results?: { bindings?: unknown };
  boolean?: unknown;
}

/** The rows lie in the document, its `results` and their `bindings`. */
const ROW_DEPTH = 3;

/** The end of a piece of text that may be the first part of an escape. */
const OPEN_ESCAPE = /(?<!\\)\\+(?:U[0-9A-Fa-f]{0,7})?$/;

function toTerm(term: JsonTerm): RDF.Term {
  switch (term.type) {
    case 'uri':
      return DataFactory.namedNode(term.value);
    case 'bnode':
      return DataFactory.blankNode(term.value);
    case 'literal':
    case 'typed-literal':
      return resultLiteral(String(term.value), term['xml:lang'], term['its:dir'], term.datatype);
    case 'triple':
      return resultTriple([term.value.subject, term.value.predicate, term.value.object].map(toTerm));
    default:
      throw new Error(`${JSON.stringify(term)} is not an RDF term`);
  }
}

function toRow(binding: Record<string, JsonTerm | null>): SparqlRow {
  const row = binding as Record<string, unknown>;
  for (const [name, term] of Object.entries(binding)) {
    if (term) row[name] = toTerm(term);
    else delete row[name];
  }
  return row as SparqlRow;
}

/** Virtuoso writes a character above U+FFFF as \UXXXXXXXX, which JSON does not have. */
function expandLongEscapes(text: string): string {
  if (!text.includes('\\U')) return text;
  return text.replace(/\\\\|\\U(?!0000)([0-9A-Fa-f]{8})/g, (pair, hex?: string) =>
    hex ? String.fromCodePoint(parseInt(hex, 16)) : pair,
  );
}

/** Reads SPARQL results in JSON. Each row is taken out of the document as soon as it is whole. */
export class JsonResultsParser implements ResultsParser {
  variables?: readonly string[];
  boolean?: boolean;

  readonly #tokenizer = new JsonTokenizer();
  readonly #assembler = new Assembler<unknown>();
  #document: Document | undefined;
  #heldBack = '';

  push(piece: string): SparqlRow[] {
    const text = this.#heldBack + piece;
    this.#heldBack = OPEN_ESCAPE.exec(text)?.[0] ?? '';
    return this.#rowsIn(this.#tokenizer.push(expandLongEscapes(text.slice(0, text.length - this.#heldBack.length))));
  }

  end(): SparqlRow[] {
    if (!this.#assembler.done) throw new Error('the JSON stops in the middle');
    this.#tokenizer.push(this.#heldBack);
    this.#tokenizer.end();
    const { head, results, boolean } = this.#document ?? {};
    if (typeof boolean === 'boolean') this.boolean = boolean;
    else if (Array.isArray(results?.bindings)) this.variables = head?.vars ?? [];
    return [];
  }

  #rowsIn(tokens: readonly Token[]): SparqlRow[] {
    const assembler = this.#assembler;
    const rows: SparqlRow[] = [];
    for (const token of tokens) {
      assembler.consume(token);
      this.#document ??= assembler.current as Document;
      const { current, depth } = assembler;
      if (depth !== ROW_DEPTH || !Array.isArray(current) || assembler.path.join() !== 'results,bindings') continue;
      this.variables = this.#document.head?.vars;
      if (current.length > 0) rows.push(toRow(current.pop() as Record<string, JsonTerm>));
    }
    return rows;
  }
}
