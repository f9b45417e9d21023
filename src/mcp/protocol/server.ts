/** The protocol's side of the server, for any transport. Import this folder only with `import()`: the SDK is slow to load. */
import { type CallToolResult, Server, type Tool } from '@modelcontextprotocol/server';
// The SDK imports `zod/v4`. If `zod` is not also imported from here, esbuild never initializes it for the other modules.
// biome-ignore lint/correctness/noUnusedImports: see above
import {} from 'zod';

/** The tools, wherever they run. */
export interface Toolbox {
  /** Of Skerry. */
  readonly version: string;
  list(): Promise<Tool[]>;
  call(name: string, input: Record<string, unknown>): Promise<CallToolResult>;
}

const INSTRUCTIONS =
  'Searches indexed source code and documents. Find a place with search_code or search_documents, then see it with read.';

/** Not the SDK's `McpServer`, which would convert the schema of every tool for each request. */
export function createServer(toolbox: Toolbox): Server {
  const options = { capabilities: { tools: {} }, instructions: INSTRUCTIONS };
  const server = new Server({ name: 'skerry', version: toolbox.version }, options);
  server.setRequestHandler('tools/list', async () => ({ tools: await toolbox.list() }));
  server.setRequestHandler('tools/call', ({ params }) => toolbox.call(params.name, params.arguments ?? {}));
  return server;
}
