import { MappingError } from '../base/errors.js';
import { readQueries, type QueryInput } from './mapping.js';
import { MAPPING_PREFIXES } from './placeholder.js';
import type { EngineChoice, PreparedQuery } from '../engine/engine.js';
import { prepareQuery } from '../engine/query/prepare.js';

export interface SparqlOptions {
  /** The IRI against which relative IRIs are resolved, unless the query has a `BASE`. */
  readonly base?: string;
  /** Prefixes that the queries may use without declaring them, besides those of the model. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly engine?: EngineChoice;
}

const WRONG_KIND = {
  construct: 'this is an update; run it with update(), not construct()',
  update: 'this is a CONSTRUCT query; run it with construct(), not update()',
};

/** @internal The queries of an `update` or `construct` operator. */
export function prepareQueries(
  kind: PreparedQuery['kind'],
  sparql: QueryInput | readonly QueryInput[],
  { base, prefixes, engine }: SparqlOptions,
): PreparedQuery[] {
  return readQueries(sparql).map(({ file, text }) => {
    const query = prepareQuery(text, { file, base, engine, prefixes: { ...MAPPING_PREFIXES, ...prefixes } });
    if (query.kind !== kind) throw new MappingError({ file }, WRONG_KIND[kind]);
    return query;
  });
}
