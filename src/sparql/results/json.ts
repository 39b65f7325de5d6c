import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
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

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');
const ROW_DEPTH = 3;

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

/**
 * Reads SPARQL results in JSON. It only finds where the rows end, and leaves the parsing to `JSON.parse`:
 * of the rows as they come, and at the end of all that was around them.
 */
export class JsonResultsParser implements ResultsParser {
  variables?: readonly string[];
  boolean?: boolean;

  #envelope = '';
  /** Text that has been scanned and not yet parsed. */
  #pending = '';
  #depth = 0;
  #inString = false;
  #escaped = false;
  #inRows = false;
  #hadRows = false;

  push(text: string): SparqlRow[] {
    let rows: SparqlRow[] = [];
    let start = 0;
    let rowsEnd = 0;
    const take = (end: number): string => {
      const taken = this.#pending + text.slice(start, end);
      [this.#pending, start] = ['', end];
      return taken;
    };

    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.#inString) {
        if (this.#escaped) this.#escaped = false;
        else if (code === BACKSLASH) this.#escaped = true;
        else if (code === QUOTE) this.#inString = false;
      } else if (code === QUOTE) {
        this.#inString = true;
      } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
        if (++this.#depth === ROW_DEPTH && code === OPEN_LIST) this.#openList(take(at + 1));
      } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
        if (--this.#depth > ROW_DEPTH || !this.#inRows) continue;
        if (this.#depth === ROW_DEPTH) {
          rowsEnd = at + 1;
        } else {
          rows = this.#parseRows(take(at));
          this.#inRows = false;
        }
      }
    }
    if (this.#inRows && rowsEnd > start) rows = this.#parseRows(take(rowsEnd));
    this.#pending += text.slice(start);
    return rows;
  }

  end(): SparqlRow[] {
    if (this.#depth > 0) throw new Error('the JSON stops in the middle');
    const { head, results, boolean } = JSON.parse(this.#envelope + this.#pending) as Document;
    if (typeof boolean === 'boolean') this.boolean = boolean;
    else if (Array.isArray(results?.bindings)) this.variables = head?.vars ?? [];
    return [];
  }

  #openList(text: string): void {
    this.#envelope += text;
    if (!/"bindings"\s*:\s*\[$/.test(text)) return;
    const { head, results } = JSON.parse(`${this.#envelope}]}}`) as Document;
    this.#inRows = results?.bindings !== undefined;
    this.variables = head?.vars;
  }

  #parseRows(text: string): SparqlRow[] {
    // All but the first run of rows start with a comma, so a stand-in goes before them.
    const list = JSON.parse(`[${this.#hadRows ? '0' : ''}${expandLongEscapes(text)}]`) as Record<string, JsonTerm>[];
    if (this.#hadRows) list.shift();
    this.#hadRows = true;
    return list.map(toRow);
  }
}
