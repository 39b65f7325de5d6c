import { UsageError } from '../errors.js';

export const STORE_KINDS = [
  'fuseki',
  'oxigraph',
  'graphdb',
  'rdf4j',
  'blazegraph',
  'virtuoso',
  'qlever',
  'neo4j',
  'sparql',
] as const;

/** Which software runs at an endpoint. `sparql` is any one URL that takes SPARQL 1.1 queries and updates. */
export type StoreKind = (typeof STORE_KINDS)[number];

/** @internal How one kind of store is spoken to. Paths follow the base URL. */
export interface Dialect {
  readonly query: string;
  readonly update: string;
  /** Where it takes N-Quads by POST. Without this, quads go in `INSERT DATA`. */
  readonly bulk?: { readonly path: string; readonly type: string };
}

const N_QUADS = 'application/n-quads';

const RDF4J: Dialect = { query: '', update: '/statements', bulk: { path: '/statements', type: N_QUADS } };

/** @internal */
export const DIALECTS: Record<Exclude<StoreKind, 'neo4j'>, Dialect> = {
  fuseki: { query: '/sparql', update: '/update', bulk: { path: '/data', type: N_QUADS } },
  oxigraph: { query: '/query', update: '/update', bulk: { path: '/store', type: N_QUADS } },
  graphdb: RDF4J,
  rdf4j: RDF4J,
  blazegraph: { query: '', update: '', bulk: { path: '', type: 'text/x-nquads' } },
  virtuoso: { query: '/sparql', update: '/sparql-auth' },
  qlever: { query: '', update: '' },
  sparql: { query: '', update: '' },
};

/** @internal */
export function urlOf(endpoint: string, path: string): string {
  return path === '' ? endpoint : endpoint.replace(/\/*(?=[?#]|$)/, path);
}

function dialectOf(store: StoreKind): Dialect {
  if (store === 'neo4j') throw new UsageError('Neo4j does not answer SPARQL. Query it in Cypher, with its own tools.');
  return DIALECTS[store];
}

/** @internal */
export function queryUrlOf(endpoint: string, store: StoreKind = 'sparql'): string {
  return urlOf(endpoint, dialectOf(store).query);
}

/** @internal */
export function updateUrlOf(endpoint: string, store: StoreKind = 'sparql'): string {
  return urlOf(endpoint, dialectOf(store).update);
}
