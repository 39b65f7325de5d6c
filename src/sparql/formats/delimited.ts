// SPARQL 1.1 Query Results CSV and TSV Formats. They say nothing of ASK, which is written as one bare word.
import type * as RDF from '@rdfjs/types';
import { expand } from '../../base/rdf/vocabulary.js';
import { withoutFormulas } from '../../base/spreadsheet.js';
import type { ResultsFormat } from './layout.js';
import { isNumber, ntriples } from './terms.js';

const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function csvField(term: RDF.Term | undefined): string {
  if (!term) return '';
  const text = term.termType === 'Literal' || term.termType === 'NamedNode' ? term.value : ntriples(term);
  return quoted(isNumber(term) ? text : withoutFormulas(text));
}

export const csv: ResultsFormat = {
  rows: (variables) => ({
    start: `${variables.map(quoted).join(',')}\r\n`,
    row: (cells) => `${cells.map(csvField).join(',')}\r\n`,
  }),
  boolean: (value) => `${value}\r\n`,
};

/** Where Turtle reads a bare word back as the same literal. */
const SHORTHANDS = new Map([
  [expand('xsd:integer'), /^[+-]?\d+$/],
  [expand('xsd:decimal'), /^[+-]?\d*\.\d+$/],
  [expand('xsd:boolean'), /^(?:true|false)$/],
]);

function tsvField(term: RDF.Term | undefined): string {
  if (!term) return '';
  return term.termType === 'Literal' && SHORTHANDS.get(term.datatype.value)?.test(term.value)
    ? term.value
    : ntriples(term);
}

export const tsv: ResultsFormat = {
  rows: (variables) => ({
    start: `${variables.map((name) => `?${name}`).join('\t')}\n`,
    row: (cells) => `${cells.map(tsvField).join('\t')}\n`,
  }),
  boolean: (value) => `${value}\n`,
};
