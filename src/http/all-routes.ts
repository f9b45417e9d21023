import type { Route } from './endpoint/route.ts';
import { aliasRoutes } from './routes/aliases.ts';
import { analyzeRoutes } from './routes/analyze.ts';
import { bulkRoutes } from './routes/bulk.ts';
import { byQueryRoutes } from './routes/by-query.ts';
import { catRoutes } from './routes/cat.ts';
import { clusterRoutes } from './routes/cluster.ts';
import { clusterStateRoutes } from './routes/cluster-state.ts';
import { fieldRoutes } from './routes/fields.ts';
import { forceMergeRoutes } from './routes/force-merge.ts';
import { getRoutes } from './routes/get.ts';
import { indexRoutes } from './routes/indexes.ts';
import { nodeRoutes } from './routes/nodes.ts';
import { openCloseRoutes } from './routes/open-close.ts';
import { playgroundRoutes } from './routes/playground.ts';
import { regexTestRoutes } from './routes/regex-test.ts';
import { resolveRoutes } from './routes/resolve.ts';
import { rolloverRoutes } from './routes/rollover.ts';
import { scriptRoutes } from './routes/scripts.ts';
import { scrollRoutes } from './routes/scroll.ts';
import { searchRoutes } from './routes/search.ts';
import { searchTemplateRoutes } from './routes/search-templates.ts';
import { searcherRoutes } from './routes/searchers.ts';
import { statsRoutes } from './routes/stats.ts';
import { taskRoutes } from './routes/tasks.ts';
import { templateRoutes } from './routes/templates.ts';
import { writeRoutes } from './routes/write.ts';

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
