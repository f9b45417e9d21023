import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { devBindings, runWorker } from '../../cli/dev/dev-server.ts';
import { S3Store } from '../../segments/store/s3-store.ts';
import { StrictBucket, serveS3 } from '../stores/strict-bucket.ts';
import { builtFile, ROOT } from '../support/build.ts';
import { httpClient, inProcessClient } from '../support/client.ts';

export const STORE = 's3://bucket/store';
/** So that even the smallest index is spread. */
export const THREE_SEARCHERS = { SKERRY_SEARCHERS: '3', SKERRY_SEARCHER_SHARE_MB: '0' };

/** Notes the key of every read. */
export class WatchedBucket extends StrictBucket {
  reads = [];

  get(key, range?) {
    this.reads.push(key);
    return super.get(key, range);
  }

  get dataReads() {
    return this.reads.filter((key) => key.includes('/data/'));
  }
}

/** A bucket, and `alone`, a Worker without objects on it. */
export async function startBucket(bucket = new WatchedBucket()) {
  const { env, stop } = await serveS3(bucket);
  const access = { accessKeyId: 'test', secretAccessKey: 'test', region: 'auto', endpoint: env.AWS_ENDPOINT_URL };
  const alone = inProcessClient({ store: new S3Store(STORE, access), env: { SKERRY_MAX_STALE_MS: 0 } });
  return { bucket, env: { ...env, AWS_REGION: 'auto' }, alone, stop };
}

/** `faulty-worker.js` in workerd, with three searchers. */
export async function startFaultyWorker(env) {
  const { outputFiles } = await build({
    entryPoints: [`${ROOT}test/objects/faulty-worker.js`],
    alias: { 'built-worker': builtFile('worker.js') },
    external: ['node:*'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const bindings = await devBindings(STORE, { ...THREE_SEARCHERS, SKERRY_PAGE_CACHE_SECONDS: '0', ...env });
  // The faults would fill the output with their stacks.
  const quietly = { ...bindings, handleRuntimeStdio: (...streams) => streams.map((stream) => stream.resume()) };
  const worker = await runWorker(outputFiles[0].text, quietly, 0);
  const client = httpClient(worker.url);
  return {
    ...worker,
    ...client,
    restart: (plan = {}) => client.ok('POST /_test', plan),
    calls: () => client.ok('GET /_calls'),
    inspect: (question = {}) => Promise.all([0, 1, 2].map((n) => client.ok(`POST /_object/searcher-${n}`, question))),
  };
}

const isResting = ({ isEmpty, alarm }) => isEmpty || alarm > Date.now() + 600_000;

/** Also waits until the alarms have no more to read, where it can see them. */
export async function warm(client, indexes) {
  let progress = await client.ok(`POST /${indexes}/_warm`);
  for (; !progress.done; await sleep(20)) progress = await client.ok(`POST /${indexes}/_warm`);
  while (client.inspect && !(await client.inspect()).every(isResting)) await sleep(20);
  return progress;
}

export const withoutTime = ({ took: _took, _scroll_id, ...response }) => response;

export function callsOf({ headers }) {
  const [, made, failed] = /objects;desc="calls=(\d+) failed=(\d+)"/.exec(headers.get('server-timing'));
  return { made: Number(made), failed: Number(failed) };
}
