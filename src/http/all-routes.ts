import type { Route } from './endpoint/route.ts';
import { aliasRoutes } from './routes/administration/aliases.ts';
import { indexRoutes } from './routes/administration/indexes.ts';
import { openCloseRoutes } from './routes/administration/open-close.ts';
import { resolveRoutes } from './routes/administration/resolve.ts';
import { rolloverRoutes } from './routes/administration/rollover.ts';
import { scriptRoutes } from './routes/administration/scripts.ts';
import { searcherRoutes } from './routes/administration/searchers.ts';
import { templateRoutes } from './routes/administration/templates.ts';
import { mcpRoutes } from './routes/mcp.ts';
import { catRoutes } from './routes/monitoring/cat.ts';
import { clusterRoutes } from './routes/monitoring/cluster.ts';
import { clusterStateRoutes } from './routes/monitoring/cluster-state.ts';
import { nodeRoutes } from './routes/monitoring/nodes.ts';
import { statsRoutes } from './routes/monitoring/stats.ts';
import { playgroundRoutes } from './routes/playground.ts';
import { analyzeRoutes } from './routes/searching/analyze.ts';
import { fieldRoutes } from './routes/searching/fields.ts';
import { getRoutes } from './routes/searching/get.ts';
import { regexTestRoutes } from './routes/searching/regex-test.ts';
import { scrollRoutes } from './routes/searching/scroll.ts';
import { searchRoutes } from './routes/searching/search.ts';
import { searchTemplateRoutes } from './routes/searching/search-templates.ts';
import { bulkRoutes } from './routes/writing/bulk.ts';
import { byQueryRoutes } from './routes/writing/by-query.ts';
import { forceMergeRoutes } from './routes/writing/force-merge.ts';
import { taskRoutes } from './routes/writing/tasks.ts';
import { writeRoutes } from './routes/writing/write.ts';

/** Every endpoint of the API. To add some, write a file in `routes/` and list it here. */
export const ROUTES: readonly Route[] = [
  // Any order will do.
  ...aliasRoutes,
  ...analyzeRoutes,
  ...bulkRoutes,
  ...byQueryRoutes,
  ...catRoutes,
  ...clusterRoutes,
  ...clusterStateRoutes,
  ...fieldRoutes,
  ...forceMergeRoutes,
  ...getRoutes,
  ...indexRoutes,
  ...mcpRoutes,
  ...nodeRoutes,
  ...openCloseRoutes,
  ...playgroundRoutes,
  ...regexTestRoutes,
  ...resolveRoutes,
  ...rolloverRoutes,
  ...scriptRoutes,
  ...scrollRoutes,
  ...searchRoutes,
  ...searchTemplateRoutes,
  ...searcherRoutes,
  ...statsRoutes,
  ...taskRoutes,
  ...templateRoutes,
  ...writeRoutes,
];
