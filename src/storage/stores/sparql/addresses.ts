import { UsageError } from '../../../base/errors.js';
import { credentialsIn } from '../../../sparql/auth.js';
import type { SparqlClientOptions } from '../../../sparql/options.js';
import { parseHttpUrl } from '../../../base/http/request.js';
import { DIALECTS, urlOf } from '../kinds.js';
import type { StoreOptions } from '../options.js';

/** Where a store takes queries and updates, and how to log in there. */
export function addressesOf(options: StoreOptions): SparqlClientOptions & { readonly endpoint: string } {
  const { endpoint, store = 'sparql' } = options;
  if (store === 'neo4j') throw new UsageError('Neo4j does not answer SPARQL. Query it in Cypher, with its own tools');
  const { query, update, digestOnUpdatePath } = DIALECTS[store];
  const credentials = options.credentials ?? credentialsIn(parseHttpUrl(endpoint));
  const updateEndpoint = urlOf(endpoint, update);
  if (digestOnUpdatePath && credentials && 'user' in credentials) {
    return { endpoint: updateEndpoint, credentials: { scheme: 'digest', ...credentials } };
  }
  return { endpoint: urlOf(endpoint, query), updateEndpoint, credentials };
}
