import { mkdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { Miniflare, type WorkerOptions } from 'miniflare';
import { illegalArgument } from '../../base/errors.ts';
import { readSettings } from '../../src/request/settings.ts';
import { DirectoryStore } from '../stores/directory-store.ts';
import { isBucket } from '../stores/open-store.ts';
import { COMPATIBILITY_DATE, COMPATIBILITY_FLAGS } from './compatibility.ts';
import { storeService } from './store-service.ts';

const HOST = '127.0.0.1';

type Bindings = Partial<Pick<WorkerOptions, 'bindings' | 'serviceBindings' | 'durableObjects'>>;

export interface RunningWorker {
  readonly url: string;
  readonly miniflare: Miniflare;
  stop(): Promise<void>;
}

interface DevOptions {
  readonly store: string;
  readonly port: number;
  readonly env: NodeJS.ProcessEnv;
  readonly inspectorPort?: number;
}

export async function startDevServer({ store, port, env, inspectorPort }: DevOptions): Promise<RunningWorker> {
  const script = await readFile(new URL('./worker.js', import.meta.url), 'utf8');
  await requireFreePort(port);
  return runWorker(script, await devBindings(store, env), port, inspectorPort);
}

/** Serves through a direct socket, since miniflare's usual entry point doubles the time of a request. */
export async function runWorker(
  script: string,
  bindings: Bindings,
  port: number,
  inspectorPort?: number,
): Promise<RunningWorker> {
  const miniflare = new Miniflare({
    ...bindings,
    name: 'skerry',
    modules: [{ type: 'ESModule', path: 'worker.js', contents: script }],
    compatibilityDate: COMPATIBILITY_DATE,
    compatibilityFlags: COMPATIBILITY_FLAGS,
    unsafeDirectSockets: [{ host: HOST, port }],
    host: HOST,
    port: 0,
    inspectorPort,
    cf: false,
  });
  const stop = (): Promise<void> => miniflare.dispose();
  try {
    return { url: (await miniflare.unsafeGetDirectURL('skerry')).origin, miniflare, stop };
  } catch (error) {
    await stop().catch(() => {});
    throw error;
  }
}

export async function devBindings(store: string, env: NodeJS.ProcessEnv): Promise<Bindings> {
  const settings = Object.entries(env).filter(([name]) => name.startsWith('SKERRY_'));
  const variables = { ...Object.fromEntries(settings), SKERRY_DEV: 'true', SKERRY_STORE: store };
  const { searchers } = readSettings(variables, {}); // a mistake should stop the command, not fail each request
  // Their storage is temporary, as befits a cache.
  const objects = searchers > 0 && {
    durableObjects: { SKERRY_OBJECTS: { className: 'SkerryObject', useSQLite: true } },
  };
  if (isBucket(store)) return { ...objects, bindings: { ...variables, ...(await bucketVariables(store, env)) } };

  const directory = new DirectoryStore(store);
  await mkdir(directory.location, { recursive: true });
  return {
    ...objects,
    bindings: variables,
    serviceBindings: {
      SKERRY_DEV_DISK: { disk: { path: directory.location } },
      SKERRY_DEV_NODE: storeService(directory),
    },
  };
}

async function bucketVariables(store: string, env: NodeJS.ProcessEnv): Promise<Record<string, string>> {
  const { S3SdkStore } = await import('../stores/s3-sdk-store.ts');
  const access = await (await S3SdkStore.open(store, env)).access();
  return {
    AWS_ACCESS_KEY_ID: access.accessKeyId,
    AWS_SECRET_ACCESS_KEY: access.secretAccessKey,
    AWS_SESSION_TOKEN: access.sessionToken ?? '',
    AWS_REGION: access.region,
    AWS_ENDPOINT_URL: access.endpoint ?? '',
  };
}

/** workerd's own complaint is a page of C++ frames. */
function requireFreePort(port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer().listen(port, HOST, () => probe.close(() => resolve()));
    probe.on('error', ({ code }: NodeJS.ErrnoException) => {
      const problem = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
      reject(illegalArgument(`Port ${port} ${problem}. Choose another with --port.`));
    });
  });
}
