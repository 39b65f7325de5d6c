import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';

/**
 * A server on loopback that stops when the test ends. `handle(request, response)` answers; while `server.intercept`
 * is set it sees each request first, and returns something truthy if it has dealt with it.
 */
export async function httpServer(t, handle) {
  const sockets = new Set();
  const listener = http.createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    const url = new URL(incoming.url, server.origin);
    const body = await buffer(incoming).catch(() => undefined);
    const request = { method, url, headers, body, query: Object.fromEntries(url.searchParams), at: performance.now() };
    server.requests.push(request);
    if (!(await server.intercept?.(request, response))) await handle(request, response);
  });
  listener.on('connection', (socket) => sockets.add(socket));
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const server = {
    origin: `http://127.0.0.1:${listener.address().port}`,
    requests: [],
    intercept: undefined,
    get bytesSent() {
      return [...sockets].reduce((sum, socket) => sum + socket.bytesWritten, 0);
    },
    close() {
      listener.close();
      listener.closeAllConnections();
    },
  };
  t.teardown(server.close);
  return server;
}

/**
 * An address on loopback that refuses connections. A closed server's port may go to another test's server, so this
 * one is the calling end of a connection, which holds it until the test ends.
 */
export async function deadOrigin(t) {
  const listener = net.createServer((accepted) => accepted.on('error', () => {}));
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const socket = net.connect({ host: '127.0.0.1', port: listener.address().port, localAddress: '127.0.0.1' });
  await once(socket, 'connect');
  t.teardown(() => {
    socket.destroy();
    listener.close();
  });
  return `http://127.0.0.1:${socket.localPort}`;
}

export function sendJson(response, value, status = 200, headers = {}) {
  return response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(value));
}

/** Sends the start of a body and then breaks the connection. */
export function sendCut(response, bytes, headers = {}, status = 200) {
  response.writeHead(status, headers).write(bytes, () => response.socket?.end());
  return true;
}
