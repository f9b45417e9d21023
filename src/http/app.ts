import { createRouter } from './router.ts';
import { aliasRoutes } from './routes/aliases.ts';
import { bulkRoutes } from './routes/bulk.ts';
import { catRoutes } from './routes/cat.ts';
import { clusterRoutes } from './routes/cluster.ts';
import { getRoutes } from './routes/get.ts';
import { indexRoutes } from './routes/indexes.ts';
import { scrollRoutes } from './routes/scroll.ts';
import { searchRoutes } from './routes/search.ts';
import { writeRoutes } from './routes/write.ts';

/** Every endpoint of the API. To add some, write a file in `routes/` and list it here. */
export const createApp = (): ReturnType<typeof createRouter> =>
  createRouter([
    // Any order will do.
    ...aliasRoutes,
    ...bulkRoutes,
    ...catRoutes,
    ...clusterRoutes,
    ...getRoutes,
    ...indexRoutes,
    ...scrollRoutes,
    ...searchRoutes,
    ...writeRoutes,
  ]);
