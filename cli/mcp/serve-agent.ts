/** MCP over standard input and output. The tools are those of `/_mcp`, at a URL or in this process. */
import { PassThrough } from 'node:stream';
import type { CallToolResult, ListToolsResult } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { SkerryError } from '../../base/errors.ts';
import { isJsonObject, type JsonObject, stringifyJson } from '../../base/json.ts';
import { createServer, type Toolbox } from '../../src/mcp/protocol/server.ts';
import { VERSION } from '../../src/request/version.ts';
import type { Client } from '../client/api.ts';
import { type ClientOptions, connect } from '../client/client.ts';
import { note } from '../terminal/output.ts';

/** Serves until the input ends. */
export async function serveAgent(options: ClientOptions): Promise<void> {
  const toolbox = toolboxBehind(await connect(options));
  if (process.stdin.isTTY) note('Waiting for an agent on standard input. "skerry mcp --help" shows how to set one up.');
  // If the SDK saw the input end, it would drop the answers that are under way. The process ends once they are written.
  const transport = new StdioServerTransport(process.stdin.pipe(new PassThrough(), { end: false }));
  serveStdio(() => createServer(toolbox), { transport, onerror: ({ message }) => note(`skerry: ${message}`) });
}

function toolboxBehind(client: Client): Toolbox {
  async function ask<Result>(method: string, params: JsonObject): Promise<Result> {
    const { result, error } = await client('POST', '/_mcp', { jsonrpc: '2.0', id: 1, method, params });
    if (isJsonObject(result)) return result as Result;
    throw new SkerryError(
      'unexpected_response',
      `The server did not answer ${method}: ${stringifyJson(error ?? null)}`,
    );
  }
  return {
    version: VERSION,
    list: async () => (await ask<ListToolsResult>('tools/list', {})).tools,
    call: (name, input) =>
      ask<CallToolResult>('tools/call', { name, arguments: input as JsonObject }).catch((error: unknown) => {
        if (error instanceof SkerryError) return { content: [{ type: 'text', text: error.message }], isError: true };
        throw error;
      }),
  };
}
