import type { AnswerFormat } from '../../sparql/formats/write.js';
import type { Offers } from '../parameters.js';

export type Format = Exclude<AnswerFormat, 'table'> | 'html';

/** For SELECT and ASK. */
export const RESULT_OFFERS: Offers<Format> = {
  'application/sparql-results+json': 'json',
  'application/sparql-results+xml': 'xml',
  'text/csv': 'csv',
  'text/tab-separated-values': 'tsv',
  'text/html': 'html',
  'application/json': 'json',
  'application/xml': 'xml',
};

/** For CONSTRUCT and DESCRIBE. Triples in no graph are N-Triples as well as N-Quads. */
export const GRAPH_OFFERS: Offers<Format> = {
  'text/turtle': 'turtle',
  'application/n-triples': 'nquads',
  'application/n-quads': 'nquads',
  'application/trig': 'turtle',
  'text/html': 'html',
};
