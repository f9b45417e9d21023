import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { RequestContext } from '../request/request-context.ts';
import { listIndexes } from './tools/list-indexes.ts';
import { read } from './tools/read.ts';
import { searchCode } from './tools/search-code.ts';
import { searchDocuments } from './tools/search-documents.ts';
import type { Tool } from './tools/tool.ts';

/** What agents can call. Tenant keys can too, so a tool learns of documents only by `search` or `openSegments`. */
export const TOOLS: readonly Tool[] = [searchCode, searchDocuments, read, listIndexes];

export async function callTool(name: string, input: JsonObject, context: RequestContext): Promise<string> {
  const tool = TOOLS.find(({ listing }) => listing.name === name);
  if (tool) return tool.call(input, context);
  throw illegalArgument(
    `There is no tool [${name}]. There are ${TOOLS.map(({ listing }) => listing.name).join(', ')}.`,
  );
}
