import type * as RDF from '@rdfjs/types';
import type { ResultsFormat } from './layout.js';
import { statedDatatype } from './terms.js';

const OPEN = '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n';
const ITS = 'http://www.w3.org/2005/11/its';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML 1.0 has no way to write most control characters. */
const escape = (text: string): string =>
  text
    .replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\r\x7f-\x9f]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);

function element(term: RDF.Term): string {
  switch (term.termType) {
    case 'Literal': {
      const attributes = Object.entries({
        'xml:lang': term.language,
        'xmlns:its': term.direction && ITS,
        'its:dir': term.direction,
        datatype: statedDatatype(term),
      }).map(([name, value]) => (value ? ` ${name}="${escape(value)}"` : ''));
      return `<literal${attributes.join('')}>${escape(term.value)}</literal>`;
    }
    case 'Quad': {
      const parts = (['subject', 'predicate', 'object'] as const).map(
        (part) => `<${part}>${element(term[part])}</${part}>`,
      );
      return `<triple>${parts.join('')}</triple>`;
    }
    case 'BlankNode':
      return `<bnode>${escape(term.value)}</bnode>`;
    default:
      return `<uri>${escape(term.value)}</uri>`;
  }
}

/** SPARQL Query Results XML Format. */
export const xml: ResultsFormat = {
  rows(variables) {
    const names = variables.map(escape);
    return {
      start: `${OPEN}  <head>\n${names.map((name) => `    <variable name="${name}"/>\n`).join('')}  </head>\n  <results>\n`,
      row(cells) {
        const bindings = cells.map((term, at) =>
          term ? `      <binding name="${names[at]}">${element(term)}</binding>\n` : '',
        );
        return `    <result>\n${bindings.join('')}    </result>\n`;
      },
      end: () => '  </results>\n</sparql>\n',
    };
  },
  boolean: (value) => `${OPEN}  <head/>\n  <boolean>${value}</boolean>\n</sparql>\n`,
};
