import { unicodeEscape, type Statement } from '../../../base/rdf/term.js';
import { DIALECTS, urlOf, type Dialect, type StoreKind } from '../kinds.js';
import { StoreConnection, type Notify } from '../connection.js';
import { shownEndpoint, type StoreOptions } from '../options.js';
import type { DocinfoRow, GraphKind, Limits, Receipt, Store, Write } from '../store.js';
import { addressesOf } from './addresses.js';
import { SparqlReader } from './reader.js';
import { updateText } from './update.js';

const MB = 2 ** 20;

const BULK_LIMITS: Limits = { bytes: 8 * MB, quads: Infinity, pads: Infinity, concurrency: 2 };
// Each PAD that is cleared adds three operations, and some parsers recurse once for each.
const UPDATE_LIMITS: Limits = { bytes: 2 * MB, quads: Infinity, pads: 150, concurrency: 2 };

/** A store that speaks SPARQL, in one of the dialects. */
export class SparqlStore implements Store {
  readonly name: string;
  readonly isAtomic: boolean;
  readonly advice = 'Check the kind of store (--store), that it keeps named graphs, and that the account may read them';
  readonly #endpoint: string;
  readonly #dialect: Dialect;
  readonly #connection: StoreConnection;
  readonly #reader: SparqlReader;

  constructor(given: StoreOptions, kind: Exclude<StoreKind, 'neo4j'>, notify?: Notify) {
    const dialect = DIALECTS[kind];
    const { endpoint } = given;
    const { endpoint: queryUrl, credentials } = addressesOf(given);
    const options = { ...given, credentials };
    this.name = shownEndpoint(endpoint);
    this.isAtomic = !dialect.noRollback;
    this.#endpoint = endpoint;
    this.#dialect = dialect;
    this.#connection = new StoreConnection(options, dialect.example, notify);
    this.#reader = new SparqlReader({ ...options, endpoint: queryUrl }, dialect, this.#connection);
  }

  limits({ clears }: { readonly clears: boolean }): Limits {
    const { bulk, quadsPerUpdate = Infinity } = this.#dialect;
    return bulk && !clears
      ? { ...BULK_LIMITS, bytes: bulk.bytes ?? BULK_LIMITS.bytes }
      : { ...UPDATE_LIMITS, quads: quadsPerUpdate };
  }

  async write({ clear = [], add = [] }: Write): Promise<Receipt> {
    const { bulk, update } = this.#dialect;
    const text = (): string => Buffer.concat(add).toString();
    const [path, type, body] =
      bulk && clear.length === 0
        ? [bulk.path, bulk.type, bulk.asciiOnly ? asAscii(text()) : add]
        : [update, 'application/sparql-update; charset=utf-8', updateText(clear, text(), this.#dialect)];
    return this.#connection.retrying(async (attempt) => {
      const reply = await this.#connection.post(
        urlOf(this.#endpoint, path),
        { 'content-type': type, accept: '*/*' },
        body,
      );
      return { leftUnacknowledged: attempt > 1, kind: `${type} ${reply.type}` };
    });
  }

  async probe(): Promise<void> {
    await this.#reader.holdsPads();
  }

  holdsPads(ids: readonly string[]): Promise<boolean> {
    return this.#reader.holdsPads(ids);
  }

  holdsProperty(statement: Statement): Promise<boolean> {
    return this.#reader.holdsProperty(statement);
  }

  graphs(kind: GraphKind): Promise<string[]> {
    return this.#reader.graphs(kind);
  }

  docinfoRows(): Promise<DocinfoRow[]> {
    return this.#reader.docinfoRows();
  }

  statementsIn(graphs: readonly string[]): Promise<Statement[]> {
    return this.#reader.statementsIn(graphs);
  }
}

/** Above U+FFFF this gives a surrogate pair, which is the only form that Blazegraph reads whole. */
function asAscii(nquads: string): string {
  return nquads.replace(/[^\0-\x7f]/g, unicodeEscape);
}
