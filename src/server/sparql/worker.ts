// The thread that holds the PADs in Oxigraph, or asks their mirror. A query is stopped by ending it.
import type * as RDF from '@rdfjs/types';
import { withArchive } from '../../storage/archive/archive.js';
import type { Term } from '../../base/rdf/term.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import type { QueryAnswer } from '../../sparql/answer.js';
import type { SparqlClient } from '../../sparql/client.js';
import { checkAllowed, EmbeddedStore, type Dataset } from '../../sparql/embedded.js';
import { ntriples } from '../../sparql/formats/terms.js';
import { writeAnswer } from '../../sparql/formats/write.js';
import type { SparqlClientOptions } from '../../sparql/options.js';
import { formOf, givesQuads } from '../../sparql/syntax.js';
import type { PadTableName } from '../services.js';
import { moving, offer } from '../../base/thread.js';
import { embeddedFailure, mirrorFailure, type Failure } from './failures.js';
import type { Format } from './formats.js';
import { MEGABYTE, pastMemoryLimit } from './limits.js';
import { whyNotPassedOn } from './read-only.js';

const ROWS_ON_A_PAGE = 500;

/** The start of an answer, to show on a page. */
export interface AnswerTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (Term | undefined)[])[];
  readonly total: number;
  readonly isGraph: boolean;
}

export type Answer = { readonly bytes: Uint8Array<ArrayBuffer> } | { readonly table: AnswerTable };

let store: EmbeddedStore;
let mirror: SparqlClient | undefined;

const api = {
  /** It needs no data. It runs here because a long text can take long to read. */
  inspect(query: string, isForMirror: boolean): { readonly isGraph: boolean } | Failure {
    try {
      checkAllowed(query);
    } catch (error) {
      return { ...embeddedFailure(error), status: 403 };
    }
    return (isForMirror && whyNotPassedOn(query)) || { isGraph: givesQuads(formOf(query)) };
  },

  async load(folder: string, tableName: PadTableName): Promise<void> {
    store = await withArchive(folder, {}, (archive) => EmbeddedStore.load(archive[tableName].all()));
  },

  async connect(options: SparqlClientOptions): Promise<void> {
    const { SparqlClient } = await import('../../sparql/client.js');
    mirror = new SparqlClient({ ...options, prefixes: PREFIXES });
  },

  /** The answer is gathered whole, so that one which is cut short gets an error's status. */
  async query(query: string, dataset: Dataset, format: Format, megabytes: number): Promise<Answer | Failure> {
    try {
      const answer = mirror ? ((await mirror.query(query, dataset)) as QueryAnswer) : store.query(query, dataset);
      if (format === 'html') return { table: await tableOf(answer) };
      const pieces: Buffer[] = [];
      let length = 0;
      for await (const piece of writeAnswer(answer, format)) {
        pieces.push(Buffer.from(piece));
        length += pieces.at(-1)!.length;
        // The pieces and the whole are in memory together.
        if (2 * length > megabytes * MEGABYTE) return { status: 503, failure: pastMemoryLimit(megabytes) };
      }
      const whole = Buffer.allocUnsafeSlow(length);
      pieces.reduce((at, piece) => at + piece.copy(whole, at), 0);
      return moving({ bytes: whole }, whole.buffer);
    } catch (error) {
      return mirror ? mirrorFailure(error) : embeddedFailure(error);
    }
  },
};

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
