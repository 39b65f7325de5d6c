// A child process that passes for Fuseki, and takes so many milliseconds over each request. It keeps only the
// first write, which is the one that is read back, so that it can be faster than any real store.
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import oxigraph from 'oxigraph';

const RESULTS = 'application/sparql-results+json';
const store = new oxigraph.Store();

const server = http.createServer(async (request, response) => {
  const body = await buffer(request);
  await sleep(Number(process.argv[2]));
  const [path, search] = request.url.split('?');
  if (path === '/sparql') {
    const query = new URLSearchParams(search ?? `${body}`).get('query');
    return response.writeHead(200, { 'content-type': RESULTS }).end(store.query(query, { results_format: RESULTS }));
  }
  if (store.size === 0 && path === '/data') store.load(body, { format: 'nq' });
  else if (store.size === 0) store.update(`${body}`);
  response.writeHead(204).end();
});
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
