import type * as RDF from '@rdfjs/types';
import { compactTerm } from '../../rdf/compact.js';
import { PREFIXES } from '../../rdf/vocabulary.js';
import { terminalSafe } from '../../text.js';
import { fit, widthOf, wrap } from './columns.js';
import type { Cells, Layout, ResultsFormat } from './layout.js';
import { isNumber, ntriples, tagOf } from './terms.js';

/** The widths of the columns come from so many rows. The rest is written as it arrives. */
const SAMPLE = 1000;
const GAP = '  ';
const NARROWEST = 8;
/** Without a terminal nothing is wrapped, and one long text must not pad every row to its length. */
const WIDEST_PADDING = 120;

function textOf(term: RDF.Term | undefined): string {
  if (!term) return '';
  if (term.termType === 'NamedNode') return compactTerm(`<${term.value}>`, PREFIXES).replace(/^<|>$/g, '');
  if (term.termType !== 'Literal') return ntriples(term);
  return term.language ? `${term.value} @${tagOf(term)}` : term.value;
}

const oneLine = (text: string): string => terminalSafe(text).replace(/[\n\u2028\u2029]/g, '↵');
const textsOf = (cells: Cells): string[] => cells.map((term) => oneLine(textOf(term)));

function tableLayout(variables: readonly string[], room?: number): Layout {
  const headings = variables.map(oneLine);
  const sample: Cells[] = [];
  let widths: number[] = [];
  let isNumeric: boolean[] = [];

  function line(texts: readonly string[]): string {
    const cells = texts.map((text, column) => (room ? wrap(text, widths[column]!) : [text]));
    let lines = '';
    for (let index = 0; cells.some((cell) => index < cell.length); index++) {
      const padded = cells.map((cell, column) => {
        const text = cell[index] ?? '';
        const padding = ' '.repeat(Math.max(0, widths[column]! - widthOf(text)));
        return isNumeric[column] ? padding + text : text + padding;
      });
      lines += `${padded.join(GAP).trimEnd()}\n`;
    }
    return lines;
  }

  function start(): string {
    const rows = sample.map(textsOf);
    const natural = headings.map((heading, column) =>
      Math.max(widthOf(heading), ...rows.map((texts) => widthOf(texts[column]!))),
    );
    widths = room
      ? fit(natural, room - GAP.length * (headings.length - 1), NARROWEST)
      : natural.map((width) => Math.min(width, WIDEST_PADDING));
    isNumeric = headings.map((_, column) => {
      const bound = sample.map((cells) => cells[column]).filter(Boolean);
      return bound.length > 0 && bound.every(isNumber);
    });
    return [headings, widths.map((width) => '─'.repeat(width)), ...rows].map(line).join('');
  }

  return {
    row(cells) {
      if (sample.length === SAMPLE) return line(textsOf(cells));
      return sample.push(cells) === SAMPLE ? start() : '';
    },
    end: () => (sample.length < SAMPLE ? start() : ''),
  };
}

/** For people: aligned columns, prefixed names, bare values, and nothing that a terminal would obey. */
export const table: ResultsFormat = { rows: tableLayout, boolean: (value) => `${value}\n` };
