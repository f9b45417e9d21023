import { createApp, type SkerryWorker } from './app.ts';
import { cloudflare, isWorkerd } from './platform/cloudflare.ts';
import type { WorkerOptions } from './request/deployment.ts';
import type { SampleStore } from './warm-up/sample-store.ts';
import { warmUp } from './warm-up/warm-up.ts';

export type { ObjectStore } from '../segments/store/object-store.ts';
export type { CustomQuery } from './dsl/compile.ts';
export { r2Store } from './platform/cloudflare.ts';
export { memoryStore, s3Store } from './stores.ts';
export type { SkerryWorker, WorkerOptions };

/** A Worker to export as it is, or to mount in another hono app: `app.mount('/search', createWorker().fetch)`. */
export function createWorker(options: WorkerOptions = {}): SkerryWorker {
  return createApp(cloudflare, options);
}

/** Put here when the Worker is bundled. */
declare const SAMPLE_STORE: SampleStore | undefined;

// It waits for nothing but its own promises, so it has ended before the first request. A failure costs only speed.
if (typeof SAMPLE_STORE !== 'undefined' && isWorkerd()) warmUp(SAMPLE_STORE).catch(console.error);

const worker = createWorker();

export default worker;
export const { SkerryObject } = worker;
