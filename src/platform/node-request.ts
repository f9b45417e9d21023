/** Elasticsearch's clients send GET with a body. The Fetch standard has no such request, so Node's adapters drop it. */

import { Readable } from 'node:stream';

export const announcesBody = ({ headers }: Request): boolean =>
  Number(headers.get('content-length')) > 0 || headers.has('transfer-encoding');

/** `incoming` is Node's own request, which `@hono/node-server` passes among the variables. */
export function withDroppedBody(request: Request, incoming: unknown): Request {
  if (request.method !== 'GET' || !(incoming instanceof Readable) || !announcesBody(request)) return request;
  const init = { method: 'POST', headers: request.headers, body: Readable.toWeb(incoming), duplex: 'half' };
  return Object.defineProperty(new Request(request.url, init as RequestInit), 'method', { value: 'GET' });
}
