import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import oxigraph from 'oxigraph';

const RESULT_TYPES = [
  'application/sparql-results+json',
  'application/sparql-results+xml',
  'text/csv',
  'text/tab-separated-values',
];
const GRAPH_TYPES = ['application/n-triples', 'application/n-quads', 'text/turtle', 'application/rdf+xml'];
const DATA_TYPES = { 'application/n-quads': 'nq', 'text/x-nquads': 'nq', 'application/trig': 'trig' };

/** Reads a request of the SPARQL 1.1 Protocol, whichever of its three ways it came. */
async function readRequest(incoming, origin) {
  const { method, headers } = incoming;
  const url = new URL(incoming.url, origin);
  const type = headers['content-type']?.split(';')[0];
  const body = await text(incoming);
  const parameters = new URLSearchParams(url.search);
  if (type === 'application/x-www-form-urlencoded') {
    for (const [name, value] of new URLSearchParams(body)) parameters.append(name, value);
  }
  const operation = (name) => (type === `application/sparql-${name}` ? body : (parameters.get(name) ?? undefined));
  return { method, url, headers, type, body, parameters, query: operation('query'), update: operation('update') };
}

function datasetOf({ parameters }, union) {
  const graphs = (name) => parameters.getAll(name).map((graph) => oxigraph.namedNode(graph));
  const [defaults, named] = [graphs('default-graph-uri'), graphs('named-graph-uri')];
  if (defaults.length + named.length > 0) return { default_graph: defaults, named_graphs: named };
  return { use_default_graph_as_union: union };
}

function answerQuery(store, request, { union = false, rowLimit = Infinity, announceLimit = false }) {
  const dataset = datasetOf(request, union);
  const isGraph = /^(?:\s|#.*\n|(?:PREFIX|BASE)[^<]*<[^>]*>)*(?:CONSTRUCT|DESCRIBE)/i.test(request.query);
  const offered = isGraph ? GRAPH_TYPES : RESULT_TYPES;
  const accepted = (request.headers.accept ?? '').split(',').map((range) => range.split(';')[0].trim());
  // Only JSON and N-Triples can be cut by the row.
  const preferred = rowLimit < Infinity ? offered[0] : accepted.find((range) => offered.includes(range));
  const type = preferred ?? offered[0];
  let body = store.query(request.query, { ...dataset, results_format: type });
  let rows = 0;
  if (rowLimit < Infinity && type === RESULT_TYPES[0]) {
    const document = JSON.parse(body);
    document.results?.bindings.splice(rowLimit);
    rows = document.results?.bindings.length ?? 0;
    body = JSON.stringify(document);
  } else if (rowLimit < Infinity && type === GRAPH_TYPES[0]) {
    const lines = body.split(/(?<=\n)/).slice(0, rowLimit);
    rows = lines.length;
    body = lines.join('');
  }
  const limit = announceLimit && rows === rowLimit ? { 'x-sparql-maxrows': rowLimit } : {};
  return { headers: { 'content-type': type, ...limit }, body };
}

function respond(store, request, response, options) {
  try {
    if (request.query !== undefined) {
      const { headers, body } = answerQuery(store, request, options);
      return response.writeHead(200, headers).end(body);
    }
    if (request.method !== 'POST') return response.writeHead(400).end('A query is needed');
    if (request.update !== undefined) store.update(request.update);
    else if (request.type in DATA_TYPES) store.load(request.body, { format: DATA_TYPES[request.type] });
    else return response.writeHead(415).end(`Unsupported media type ${request.type}`);
    response.writeHead(204).end();
  } catch (error) {
    response.writeHead(400, { 'content-type': 'text/plain' }).end(error.message);
  }
}

/**
 * A SPARQL 1.1 Protocol server on loopback, over embedded Oxigraph, that stops when the test ends.
 * On any path it takes queries, updates and posted N-Quads.
 *
 * - `data`: N-Quads to start with.
 * - `union`: the default graph is the union of the named ones.
 * - `rowLimit`: replies are cut there, in silence unless `announceLimit` adds Virtuoso's header.
 * - `intercept(request, response)`: sees each request first, and returns something truthy if it has dealt with it.
 */
export async function sparqlServer(t, { data, intercept, ...options } = {}) {
  const store = new oxigraph.Store();
  if (data) store.load(data, { format: 'nq' });
  const requests = [];
  const server = http.createServer(async (incoming, response) => {
    const request = await readRequest(incoming, origin).catch(() => undefined);
    if (!request) return;
    requests.push(request);
    if (!(await intercept?.(request, response))) respond(store, request, response, options);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  t.teardown(close);
  return { origin, url: `${origin}/sparql`, store, requests, close };
}

/** The items of an async iterable, as an array. */
export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}
