import { createRouter } from './router.ts';
import { catRoutes } from './routes/cat.ts';
import { clusterRoutes } from './routes/cluster.ts';
import { scrollRoutes } from './routes/scroll.ts';
import { searchRoutes } from './routes/search.ts';

/** Every endpoint of the API. To add some, write a file in `routes/` and list it here. */
export const createApp = (): ReturnType<typeof createRouter> =>
  createRouter([
    // Any order will do.
    ...catRoutes,
    ...clusterRoutes,
    ...scrollRoutes,
    ...searchRoutes,
  ]);
