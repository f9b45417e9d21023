/** The Worker's two handlers and its class of objects, on any platform. */

import { runScheduled } from './cron/scheduled.ts';
import { identify } from './http/access/identify.ts';
import { ROUTES } from './http/all-routes.ts';
import { drainBody } from './http/body.ts';
import { asSkerryError } from './http/endpoint/errors.ts';
import { Exchange } from './http/exchange.ts';
import { errorResponse } from './http/respond.ts';
import { createRouter } from './http/router.ts';
import { objectClass, type SkerryObjectClass } from './objects/skerry-object.ts';
import { withDroppedBody } from './platform/node-request.ts';
import type { Execution, Platform } from './platform/platform.ts';
import { type Variables, whileUnchanged } from './platform/variables.ts';
import { type Deployment, openDeployment, type WorkerOptions } from './request/deployment.ts';

export interface SkerryWorker {
  fetch(request: Request, env?: Variables, execution?: Execution): Promise<Response>;
  /** The cron trigger: reindexes `SKERRY_SOURCES`, merges and collects garbage. */
  scheduled(event: unknown, env?: Variables): Promise<void>;
  /** The Durable Object of searchers and writers, for the main module to export. */
  readonly SkerryObject: SkerryObjectClass;
}

export function createApp(platformOf: (env: Variables) => Platform, options: WorkerOptions): SkerryWorker {
  const router = createRouter(ROUTES);
  const open = whileUnchanged((env) => openDeployment(env, platformOf(env), options));
  // A copy, since `process.env` is slow to read.
  const fixed = options.env && { ...options.env };
  const variablesOf = (env: Variables = {}): Variables => (fixed ? { ...env, ...fixed } : env);
  const deploymentOf = (env?: Variables): Deployment => open(variablesOf(env));

  return {
    async fetch(given, env, execution) {
      const request = withDroppedBody(given, env?.incoming);
      try {
        const deployment = deploymentOf(env);
        const identified = identify(request, deployment.settings);
        const caller = identified instanceof Promise ? await identified : identified;
        const answering = Promise.resolve(
          router.fetch(request, { serve: (find) => new Exchange(request, caller, deployment, execution).run(find) }),
        );
        // Otherwise a caller that hangs up cancels the request, with the memory it holds and the commit it leads.
        execution?.waitUntil(answering);
        return await answering;
      } catch (error) {
        await drainBody(request);
        return errorResponse(asSkerryError(error), {});
      }
    },
    scheduled: async (_event, env) => runScheduled(deploymentOf(env), variablesOf(env)),
    SkerryObject: objectClass(deploymentOf),
  };
}
