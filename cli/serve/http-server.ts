/** One process's HTTP server, with its health route and its clean stop. */

import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { illegalArgument } from '../../base/errors.ts';
import { CATALOG_KEY } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { withDroppedBody } from '../../src/platform/node-request.ts';
import type { CallerAddresses } from './node-platform.ts';
import type { ServeOptions } from './options.ts';

interface Served {
  answer(request: Request): Promise<Response>;
  readonly store: ObjectStore;
  readonly addresses: CallerAddresses;
}

/** Longer than proxies keep an idle connection, so that none sends a request on one that is just being closed. */
const KEEP_ALIVE_MS = 620_000;
/** As Cloudflare's limit. A URL may hold a scroll id, and a tenant key its filters. */
const MAX_HEADER_BYTES = 128 * 1024;
/** As it stops, an idle connection stays open this long, for a request that is on its way. */
const LINGER_MS = 1000;
/** The health route needs no key, so it reads the store no more often than this. */
const HEALTH_EVERY_MS = 1000;

/** Resolves once `stopSignal` has, and all that it had accepted is answered. */
export async function serveRequests(
  { answer, store, addresses }: Served,
  address: ServeOptions,
  stopSignal: Promise<unknown>,
): Promise<void> {
  const inHand = new Set<Promise<Response>>();
  const isReadable = healthCheck(store);
  let isStopping = false;

  async function health(): Promise<Response> {
    const status = isStopping ? 'stopping' : (await isReadable()) ? 'ok' : 'store unreachable';
    return Response.json({ status }, { status: status === 'ok' ? 200 : 503 });
  }

  const listener = getRequestListener(async (given, env) => {
    const incoming = env.incoming as IncomingMessage;
    const request = withDroppedBody(given, incoming);
    addresses.note(request, incoming);
    const answering = /^\/_health\/?(\?|$)/.test(incoming.url ?? '') ? health() : answer(request);
    inHand.add(answering);
    const response = await answering.finally(() => inHand.delete(answering));
    if (isStopping) response.headers.set('connection', 'close');
    return response;
  });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, maxHeaderSize: MAX_HEADER_BYTES }, listener);
  const connections = trackConnections(server);
  await listen(server, address);

  await stopSignal;
  isStopping = true;
  // HTTP's own `close` would drop idle connections at once.
  NetServer.prototype.close.call(server);
  const sweeper = setInterval(connections.closeIdle, LINGER_MS);
  await connections.allClosed();
  clearInterval(sweeper);
  // A caller that has hung up may have left a commit that others share.
  await Promise.allSettled(inHand);
}

function healthCheck(store: ObjectStore): () => Promise<boolean> {
  let verdict: Promise<boolean> | undefined;
  const check = async (): Promise<boolean> => {
    const failure = await store.read(CATALOG_KEY).then(
      () => undefined,
      (error: Error) => error,
    );
    if (failure) console.error(JSON.stringify({ health: 'failed', reason: failure.message }));
    setTimeout(() => (verdict = undefined), HEALTH_EVERY_MS).unref();
    return failure === undefined;
  };
  return () => (verdict ??= check());
}

/** Node's own `closeIdleConnections` spares one that never sent a request, and drops one whose response is still going out. */
function trackConnections(server: Server): { closeIdle(): void; allClosed(): Promise<unknown> } {
  const requestsOn = new Map<IncomingMessage['socket'], number>();
  const count = (socket: IncomingMessage['socket'], change: number): void => {
    if (requestsOn.has(socket)) requestsOn.set(socket, (requestsOn.get(socket) as number) + change);
  };
  server.on('connection', (socket) => {
    requestsOn.set(socket, 0);
    socket.once('close', () => requestsOn.delete(socket));
  });
  server.on('request', ({ socket }, response) => {
    count(socket, 1);
    response.once('close', () => count(socket, -1));
  });
  return {
    closeIdle() {
      // After this turn's input, in case a long search has kept a request from being read.
      setImmediate(() => {
        for (const [socket, requests] of requestsOn) if (requests === 0) socket.destroySoon();
      });
    },
    async allClosed() {
      for (const socket of requestsOn.keys()) await new Promise((resolve) => socket.once('close', resolve));
    },
  };
}

async function listen(server: Server, { host, port }: ServeOptions): Promise<void> {
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE') throw illegalArgument(`Port ${port} is in use. Choose another with --port.`);
    throw illegalArgument(`Cannot listen on ${host}, port ${port} (${code}). Check --host and --port.`);
  });
}
