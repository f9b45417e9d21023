import { readFileSync } from 'node:fs';
import { devBindings, runWorker } from '../../cli/dev/dev-server.ts';
import { builtFile } from './build.ts';
import { httpClient } from './client.ts';
import { temporaryDirectory } from './temporary.ts';

/**
 * The built Worker in workerd, as `skerry dev` runs it. `store` is a directory, `s3://...`, or `r2` for miniflare's
 * bucket. `bindings` are further miniflare options. Resolves to `{url, send, ok, store, miniflare, stop}`.
 */
export async function startWorker({ store = temporaryDirectory(), env = {}, bindings = {} } = {}) {
  const storeBindings =
    store === 'r2'
      ? { r2Buckets: ['SKERRY_BUCKET'], bindings: { SKERRY_DEV: true, ...env } }
      : await devBindings(store, env);
  const worker = await runWorker(readFileSync(builtFile('worker.js'), 'utf8'), { ...storeBindings, ...bindings }, 0);
  return { ...worker, ...httpClient(worker.url), store };
}
