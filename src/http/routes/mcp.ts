/** The Model Context Protocol, for coding agents. A request is one message, so a call has the budget of one request. */
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { isJsonObject, type JsonObject, stringifyJson } from '../../../base/json.ts';
import { parseRequestJson } from '../../budget/request-json.ts';
import { callTool, TOOLS } from '../../mcp/all-tools.ts';
import type { Toolbox } from '../../mcp/protocol/server.ts';
import { isMistake } from '../../mcp/tools/tool.ts';
import { accessRefusal } from '../../request/principal.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { VERSION } from '../../request/version.ts';
import { allowedOrigin } from '../access/cors.ts';
import type { ApiRequest } from '../endpoint/api-request.ts';
import { errorCause } from '../endpoint/errors.ts';
import { Reply, type Route } from '../endpoint/route.ts';

/** The SDK checks and copies a message several times, and cannot be stopped meanwhile. */
const LONGEST_MESSAGE = 64 * 1024;
/** What the SDK takes, as measured in workerd: to load, for any message, and as a multiple of parsing the message. */
const SDK_COST = { loading: 300 * COST.search, message: 4 * COST.search, passes: 8 };

const PARSE_ERROR = -32700;
const INVALID_REQUEST = -32600;

export const mcpRoutes: readonly Route[] = [
  { methods: ['POST'], paths: ['/_mcp'], access: 'read', servesTenants: true, handle },
];

async function handle(request: ApiRequest, context: RequestContext): Promise<Reply> {
  checkOrigin(request, context);
  const message = readMessage(request.text, context);
  if (message instanceof Reply) return message;
  const faults: unknown[] = [];
  const { answerMessage } = await loadProtocol(context);
  const response = await answerMessage(message, (name) => request.header(name), toolboxOf(context, faults));
  if (faults.length > 0) throw faults[0];
  return new Reply(response.status, response.body === null ? undefined : await response.json());
}

let isLoaded = false;

/** Loading is no fault of the request that comes first, so it shortens that one's search, but never makes it fail. */
function loadProtocol({ budget }: RequestContext) {
  if (!isLoaded) budget.countElsewhere(SDK_COST.loading);
  isLoaded = true;
  return import('../../mcp/protocol/over-http.ts');
}

/** The protocol asks for a refusal, where other routes only leave out the headers that let a page read the answer. */
function checkOrigin(request: ApiRequest, { settings }: RequestContext): void {
  const origin = request.header('origin');
  if (origin === undefined || request.url.startsWith(`${origin}/`) || allowedOrigin(origin, settings)) return;
  throw accessRefusal(403, `Pages from [${origin}] may not call this server. To allow them, set SKERRY_CORS_ORIGINS.`);
}

const refusal = (status: number, code: number, message: string): Reply =>
  new Reply(status, { jsonrpc: '2.0', id: null, error: { code, message } });

function readMessage(text: string, { budget }: RequestContext): unknown {
  if (text.length > LONGEST_MESSAGE) {
    return refusal(413, INVALID_REQUEST, `A message may have at most ${LONGEST_MESSAGE} characters.`);
  }
  const before = budget.spent;
  let message: unknown;
  try {
    message = parseRequestJson(text, 'the message', budget);
  } catch (error) {
    if (!(error instanceof SkerryError) || error.type !== 'x_content_parse_exception') throw error;
    return refusal(400, PARSE_ERROR, String(errorCause(error).reason));
  }
  if (!isJsonObject(message)) {
    return refusal(400, INVALID_REQUEST, 'A request must be one JSON-RPC message. Send those of a batch one by one.');
  }
  budget.spend(SDK_COST.message + (budget.spent - before) * SDK_COST.passes);
  // The SDK knows only plain numbers.
  return JSON.parse(stringifyJson(message));
}

/**
 * A caller's mistake is the tool's answer, for the agent to mend. Any other error goes into `faults`, past the SDK, so
 * that the request is tried again, told to wait or logged, as any other would be.
 */
function toolboxOf(context: RequestContext, faults: unknown[]): Toolbox {
  return {
    version: VERSION,
    list: async () => TOOLS.map(({ listing }) => listing),
    async call(name, input) {
      try {
        return { content: [{ type: 'text', text: await callTool(name, input as JsonObject, context) }] };
      } catch (error) {
        if (isMistake(error)) {
          return { content: [{ type: 'text', text: String(errorCause(error).reason) }], isError: true };
        }
        faults.push(error);
        throw error;
      }
    },
  };
}
