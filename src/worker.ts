import { createApp, type SkerryWorker } from './app.ts';
import { cloudflare } from './platform/cloudflare.ts';
import type { WorkerOptions } from './request/deployment.ts';

export type { CustomQuery } from './dsl/compile.ts';
export type { SkerryWorker, WorkerOptions };

/** A Worker to export as it is, or to mount in another hono app: `app.mount('/search', createWorker().fetch)`. */
export function createWorker(options: WorkerOptions = {}): SkerryWorker {
  return createApp(cloudflare, options);
}

export default createWorker();
