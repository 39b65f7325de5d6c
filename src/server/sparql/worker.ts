// The thread that holds the PADs in Oxigraph. A query blocks it, and is stopped by ending it.
import type * as RDF from '@rdfjs/types';
import { withArchive } from '../../storage/archive/archive.js';
import type { Term } from '../../base/rdf/term.js';
import type { QueryAnswer } from '../../sparql/answer.js';
import { checkAllowed, EmbeddedStore, type Dataset } from '../../sparql/embedded.js';
import { SparqlError, SparqlQueryError } from '../../sparql/errors.js';
import { ntriples } from '../../sparql/formats/terms.js';
import { writeAnswer } from '../../sparql/formats/write.js';
import { formOf, givesQuads } from '../../sparql/syntax.js';
import type { PadTableName } from '../services.js';
import { offer } from '../../base/thread.js';
import type { Format } from './formats.js';

const ROWS_ON_A_PAGE = 500;

/** The start of an answer, to show on a page. */
export interface AnswerTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (Term | undefined)[])[];
  readonly total: number;
  readonly isGraph: boolean;
}

export type Answer = { readonly bytes: Uint8Array<ArrayBuffer> } | { readonly table: AnswerTable };

/** `isFatal` says that the engine ran out of memory, after which it cannot be trusted. */
export interface Failure {
  readonly failure: string;
  readonly isFatal: boolean;
}

let store: EmbeddedStore;

const api = {
  /** It needs no data. It runs here because a long text can take long to read. */
  inspect(query: string): { readonly isGraph: boolean } | Failure {
    try {
      checkAllowed(query);
      return { isGraph: givesQuads(formOf(query)) };
    } catch (error) {
      return failureOf(error);
    }
  },

  async load(folder: string, tableName: PadTableName): Promise<void> {
    store = await withArchive(folder, {}, (archive) => EmbeddedStore.load(archive[tableName].all()));
  },

  async query(query: string, dataset: Dataset, format: Format): Promise<Answer | Failure> {
    try {
      const answer = store.query(query, dataset);
      if (format === 'html') return { table: await tableOf(answer) };
      const pieces: Buffer[] = [];
      for await (const piece of writeAnswer(answer, format)) pieces.push(Buffer.from(piece));
      return { bytes: Buffer.concat(pieces) };
    } catch (error) {
      return failureOf(error);
    }
  },
};

function failureOf(error: unknown): Failure {
  if (!(error instanceof SparqlError)) throw error;
  return { failure: error.message, isFatal: !(error instanceof SparqlQueryError) };
}

async function tableOf(answer: QueryAnswer): Promise<AnswerTable> {
  if (answer.type === 'boolean')
    return { columns: ['answer'], rows: [[`"${answer.value}"`]], total: 1, isGraph: false };
  const isGraph = answer.type === 'quads';
  const columns = isGraph ? ['subject', 'predicate', 'object'] : answer.variables;
  const rows: (Term | undefined)[][] = [];
  let total = 0;
  for await (const item of isGraph ? answer.quads : answer.rows) {
    const terms = item as Partial<Record<string, RDF.Term>>;
    if (total++ < ROWS_ON_A_PAGE) rows.push(columns.map((name) => terms[name] && ntriples(terms[name])));
  }
  return { columns, rows, total, isGraph };
}

export type QueryApi = typeof api;

offer(api);
