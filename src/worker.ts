import { runScheduled } from './cron/scheduled.ts';
import { type Deployment, openDeployment, type WorkerOptions } from './deployment.ts';
import { createApp } from './http/app.ts';
import { drainBody } from './http/body.ts';
import { asSkerryError } from './http/errors.ts';
import { Exchange, type Execution } from './http/exchange.ts';
import { errorResponse } from './http/respond.ts';
import type { Variables } from './settings.ts';

export type { CustomQuery } from './dsl/compile.ts';
export type { WorkerOptions };

export interface SkerryWorker {
  fetch(request: Request, env: Variables, execution?: Execution): Promise<Response>;
  /** The cron trigger: reindexes `SKERRY_SOURCES`, merges and collects garbage. */
  scheduled(event: unknown, env: Variables): Promise<void>;
}

/** A Worker to export as it is, or to mount in another hono app: `app.mount('/search', createWorker().fetch)`. */
export function createWorker(options: WorkerOptions = {}): SkerryWorker {
  const app = createApp();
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
        return await app.fetch(request, { serve: (find) => new Exchange(request, deployment, execution).run(find) });
      } catch (error) {
        await drainBody(request);
        return errorResponse(asSkerryError(error), {});
      }
    },
    scheduled: async (_event, env) => runScheduled(deploymentOf(env), env),
  };
}

export default createWorker();
