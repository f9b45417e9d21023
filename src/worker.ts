import { runScheduled } from './cron/scheduled.ts';
import { ROUTES } from './http/all-routes.ts';
import { drainBody } from './http/body.ts';
import { asSkerryError } from './http/endpoint/errors.ts';
import { Exchange, type Execution } from './http/exchange.ts';
import { errorResponse } from './http/respond.ts';
import { createRouter } from './http/router.ts';
import { type Deployment, openDeployment, type WorkerOptions } from './request/deployment.ts';
import type { Variables } from './request/settings.ts';

export type { CustomQuery } from './dsl/compile.ts';
export type { WorkerOptions };

export interface SkerryWorker {
  fetch(request: Request, env: Variables, execution?: Execution): Promise<Response>;
  /** The cron trigger: reindexes `SKERRY_SOURCES`, merges and collects garbage. */
  scheduled(event: unknown, env: Variables): Promise<void>;
}

/** A Worker to export as it is, or to mount in another hono app: `app.mount('/search', createWorker().fetch)`. */
export function createWorker(options: WorkerOptions = {}): SkerryWorker {
  const app = createRouter(ROUTES);
  let opened: { env: Variables; deployment: Deployment } | undefined;
  // Cloudflare passes the same `env` until a binding or a secret changes, which need not end the isolate.
  const deploymentOf = (env: Variables): Deployment => {
    if (opened?.env !== env) opened = { env, deployment: openDeployment(env, options) };
    return opened.deployment;
  };

  return {
    async fetch(request, env, execution) {
      try {
        const deployment = deploymentOf(env);
        const answering = Promise.resolve(
          app.fetch(request, { serve: (find) => new Exchange(request, deployment, execution).run(find) }),
        );
        // Otherwise a caller that hangs up cancels the request, with the memory it holds and the commit it leads.
        execution?.waitUntil(answering);
        return await answering;
      } catch (error) {
        await drainBody(request);
        return errorResponse(asSkerryError(error), {});
      }
    },
    scheduled: async (_event, env) => runScheduled(deploymentOf(env), env),
  };
}

export default createWorker();
