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

/** @internal How one kind of SPARQL store is spoken to. Paths follow the base URL. */
export interface Dialect {
  /** A typical base URL, for messages. */
  readonly example: string;
  readonly query: string;
  readonly update: string;
  /** Where it takes N-Quads by POST. Without this, new quads go in `INSERT DATA` too. */
  readonly bulk?: {
    readonly path: string;
    readonly type: string;
    readonly asciiOnly?: boolean;
    /** The size of a request, where a commit costs so much that the usual one would be slow. */
    readonly bytes?: number;
  };
  /** How a graph is removed. The default, `DROP`, also forgets its name. */
  readonly removal?: 'CLEAR';
  /** The most quads that it takes in one `INSERT DATA`. */
  readonly quadsPerUpdate?: number;
  /** A request that fails leaves a part of its work behind. */
  readonly noRollback?: boolean;
  /** It logs in by Digest, and only on the update path, which takes queries too. */
  readonly digestOnUpdatePath?: boolean;
  /** It keeps a duration as a number: it takes one only from `STRDT`, and gives back months or seconds. */
  readonly numericDurations?: boolean;
}

const N_QUADS = 'application/n-quads';

const RDF4J_PROTOCOL = { query: '', update: '/statements', bulk: { path: '/statements', type: N_QUADS } };

/** @internal */
export const DIALECTS: Record<Exclude<StoreKind, 'neo4j'>, Dialect> = {
  fuseki: {
    example: 'http://localhost:3030/DATASET',
    query: '/sparql',
    update: '/update',
    bulk: { path: '/data', type: N_QUADS, bytes: 32 * 2 ** 20 },
  },
  oxigraph: {
    example: 'http://localhost:7878',
    query: '/query',
    update: '/update',
    bulk: { path: '/store', type: N_QUADS },
  },
  graphdb: { example: 'http://localhost:7200/repositories/ID', ...RDF4J_PROTOCOL },
  rdf4j: { example: 'http://localhost:8080/rdf4j-server/repositories/ID', ...RDF4J_PROTOCOL },
  blazegraph: {
    example: 'http://localhost:9999/blazegraph/namespace/kb/sparql',
    query: '',
    update: '',
    bulk: { path: '', type: 'text/x-nquads', asciiOnly: true },
  },
  virtuoso: {
    example: 'http://localhost:8890',
    query: '/sparql',
    update: '/sparql-auth',
    removal: 'CLEAR',
    quadsPerUpdate: 1000,
    noRollback: true,
    digestOnUpdatePath: true,
    numericDurations: true,
  },
  qlever: { example: 'http://localhost:7001', query: '', update: '' },
  sparql: { example: 'http://localhost:8080/sparql', query: '', update: '' },
};

/** @internal */
export function urlOf(endpoint: string, path: string): string {
  return path === '' ? endpoint : endpoint.replace(/\/*(?=[?#]|$)/, path);
}
