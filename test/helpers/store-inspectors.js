// Ways to look into a store, and to meddle with it, that owe nothing to the code which mirrors to it.
import { SparqlClient } from '#src/sparql/client';
import { all } from './sparql-server.js';

const NAME = 'https://schema.org/name';

/** The paths of queries and of updates. */
const PATHS = {
  fuseki: ['/sparql', '/update'],
  oxigraph: ['/query', '/update'],
  rdf4j: ['', '/statements'],
  graphdb: ['', '/statements'],
  virtuoso: ['/sparql-auth', '/sparql-auth'],
};

function sparqlInspector({ endpoint, store, credentials }) {
  const [query, update] = PATHS[store] ?? ['', ''];
  const client = new SparqlClient({ endpoint: endpoint + query, updateEndpoint: endpoint + update, credentials });
  const column = async (text) => (await all(client.selectValues(text))).map(({ value }) => value);
  // Virtuoso has graphs of its own.
  const isData = 'FILTER(STRSTARTS(STR(?g), "https:") || STRSTARTS(STR(?g), "urn:example:"))';
  return {
    count: async () => (await column(`SELECT (COUNT(*) AS ?value) { GRAPH ?g { ?s ?p ?o } ${isData} }`))[0],
    names: (journal) => column(`SELECT DISTINCT ?value { GRAPH ?g { <${journal}> <${NAME}> ?value } }`),
    insert: (quads) =>
      client.update(`INSERT DATA { ${quads.map(([triple, graph]) => `GRAPH ${graph} { ${triple} }`).join(' ')} }`),
    clear: (graphs) => client.update(graphs.map((graph) => `CLEAR GRAPH <${graph}>`).join(';')),
  };
}

function neo4jInspector({ endpoint }) {
  async function column(statement, parameters) {
    const body = JSON.stringify({ statement, parameters });
    const reply = await fetch(endpoint, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const { data, errors } = await reply.json();
    if (errors) throw new Error(errors[0].message);
    return data.values.map(([value]) => value);
  }
  const values =
    "reduce(sum = 0, key IN keys(n) | sum + CASE WHEN key IN ['uri', 'graphUri'] THEN 0 ELSE size(n[key]) END)";
  return {
    count: async () =>
      (await column(`MATCH (n:Resource) RETURN sum(size(labels(n)) - 1 + COUNT { (n)-->() } + ${values})`))[0],
    names: (uri) =>
      column(`MATCH (n:Resource { uri: $uri }) UNWIND n.\`${NAME}\` AS name RETURN DISTINCT name`, { uri }),
    /** Text that would pass for a language or a datatype is marked as text. */
    spell: (text) => (/@en$|\^\^/.test(text) ? `${text}^^http://www.w3.org/2001/XMLSchema#string` : text),
    insert: (quads) =>
      column("CALL n10s.experimental.quadrdf.import.inline($text, 'N-Quads')", {
        text: quads.map((quad) => `${quad.join(' ')} .\n`).join(''),
      }),
    clear: (graphs) => column('MATCH (n:Resource) WHERE n.graphUri IN $graphs DETACH DELETE n', { graphs }),
  };
}

export const inspectorOf = (server) => (server.store === 'neo4j' ? neo4jInspector : sparqlInspector)(server);
