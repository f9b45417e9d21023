import type { Route } from './endpoint/route.ts';
import { aliasRoutes } from './routes/aliases.ts';
import { analyzeRoutes } from './routes/analyze.ts';
import { bulkRoutes } from './routes/bulk.ts';
import { catRoutes } from './routes/cat.ts';
import { clusterRoutes } from './routes/cluster.ts';
import { fieldRoutes } from './routes/fields.ts';
import { getRoutes } from './routes/get.ts';
import { indexRoutes } from './routes/indexes.ts';
import { openCloseRoutes } from './routes/open-close.ts';
import { playgroundRoutes } from './routes/playground.ts';
import { regexTestRoutes } from './routes/regex-test.ts';
import { rolloverRoutes } from './routes/rollover.ts';
import { scriptRoutes } from './routes/scripts.ts';
import { scrollRoutes } from './routes/scroll.ts';
import { searchRoutes } from './routes/search.ts';
import { searchTemplateRoutes } from './routes/search-templates.ts';
import { searcherRoutes } from './routes/searchers.ts';
import { templateRoutes } from './routes/templates.ts';
import { writeRoutes } from './routes/write.ts';

/** Every endpoint of the API. To add some, write a file in `routes/` and list it here. */
export const ROUTES: readonly Route[] = [
  // Any order will do.
  ...aliasRoutes,
  ...analyzeRoutes,
  ...bulkRoutes,
  ...catRoutes,
  ...clusterRoutes,
  ...fieldRoutes,
  ...getRoutes,
  ...indexRoutes,
  ...openCloseRoutes,
  ...playgroundRoutes,
  ...regexTestRoutes,
  ...rolloverRoutes,
  ...scriptRoutes,
  ...scrollRoutes,
  ...searchRoutes,
  ...searchTemplateRoutes,
  ...searcherRoutes,
  ...templateRoutes,
  ...writeRoutes,
];
