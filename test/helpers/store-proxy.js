import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { httpServer } from './http-server.js';

/** Whether a request to a store, in SPARQL or in Cypher, may change it. */
export function isWrite({ method, headers, body }) {
  if (method !== 'POST') return false;
  const type = headers['content-type'];
  if (type.startsWith('application/json')) return /DELETE|CREATE|\.init\(/.test(JSON.parse(body).statement);
  return !type.startsWith('application/x-www-form-urlencoded') || !`${body}`.startsWith('query=');
}

/**
 * A loopback proxy in front of a store. It has the `requests` and the `intercept` of an `httpServer`; an interceptor
 * can `forward` a request to the store and keep the reply from the client.
 */
export async function storeProxy(t, endpoint) {
  const { origin } = new URL(endpoint);
  const forward = ({ method, url, headers, body }) =>
    new Promise((resolve, reject) => {
      const outgoing = http.request(origin + url.pathname + url.search, { method, headers, agent: false }, (reply) => {
        buffer(reply).then((body) => resolve({ status: reply.statusCode, headers: reply.headers, body }), reject);
      });
      outgoing.on('error', reject).end(body);
    });
  const proxy = await httpServer(t, async (request, response) => {
    const reply = request.body && (await forward(request).catch(() => undefined));
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.body);
    else response.destroy();
  });
  return Object.assign(proxy, {
    endpoint: endpoint.replace(origin, proxy.origin),
    forward,
    /** The writes since the last call. */
    takeWrites: () => proxy.requests.splice(0).filter((request) => request.body && isWrite(request)),
  });
}
