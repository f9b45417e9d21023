/** Streamable HTTP without sessions or streams: one message in, and one JSON answer out. */
import {
  createMcpHandler,
  isLegacyRequest,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';
import { createServer, type Toolbox } from './server.ts';

const PROTOCOL_HEADERS = ['mcp-protocol-version', 'mcp-method', 'mcp-name'];

/** As on any route, a body is taken for JSON and answered with JSON, whatever the caller's headers say. */
const MEDIA_TYPES = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };

export async function answerMessage(
  message: unknown,
  header: (name: string) => string | undefined,
  toolbox: Toolbox,
): Promise<Response> {
  const headers = new Headers(MEDIA_TYPES);
  for (const name of PROTOCOL_HEADERS) {
    const value = header(name);
    if (value !== undefined) headers.set(name, value);
  }
  const request = new Request('http://localhost/', { method: 'POST', headers });
  if (!(await isLegacyRequest(request, message))) {
    const handler = createMcpHandler(() => createServer(toolbox), { legacy: 'reject', maxSubscriptions: 0 });
    return handler.fetch(request, { parsedBody: message });
  }
  // The handler can serve the revisions before 2026 too, but only with a stream of events.
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
  await createServer(toolbox).connect(transport);
  return transport.handleRequest(request, { parsedBody: message });
}
