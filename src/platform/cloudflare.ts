/** The adapter for Cloudflare Workers, and so for workerd under `skerry dev`. */

import { DevStore, type ServiceBinding } from '../../segments/store/dev-store.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { type R2Binding, R2Store } from '../../segments/store/r2-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { S3Store } from '../../segments/store/s3-store.ts';
import { type EdgeCache, type Objects, Overloaded, type Platform, type RateLimiter } from './platform.ts';
import { misconfigured, textVariable, type Variables } from './variables.ts';

interface Bindings {
  readonly SKERRY_BUCKET?: R2Binding;
  readonly SKERRY_RATE_LIMITER?: RateLimiter;
  readonly SKERRY_SEARCH_KEY_RATE_LIMITER?: RateLimiter;
  readonly SKERRY_SEARCH_ANALYTICS?: Dataset;
  readonly SKERRY_DEV_DISK?: ServiceBinding;
  readonly SKERRY_DEV_NODE?: ServiceBinding;
}

type NamedCache = Pick<EdgeCache, 'put'> & { match(request: Request): Promise<Response | undefined> };
declare const caches: { open(name: string): Promise<NamedCache> } | undefined;

declare const navigator: { readonly userAgent: string } | undefined;

export const isWorkerd = (): boolean =>
  typeof navigator !== 'undefined' && navigator.userAgent === 'Cloudflare-Workers';

export const cloudflare = (env: Variables & Bindings): Platform => ({
  openStore: () => boundStore(env),
  addressOf: ({ headers }) => headers.get('cf-connecting-ip') ?? undefined,
  rateLimiter: env.SKERRY_RATE_LIMITER,
  searchKeyRateLimiter: env.SKERRY_SEARCH_KEY_RATE_LIMITER,
  edgeCache: edgeCache(),
  objects: durableObjects(env),
  recordSearch: env.SKERRY_SEARCH_ANALYTICS && recordingIn(env.SKERRY_SEARCH_ANALYTICS),
});

/** Of Analytics Engine. */
interface Dataset {
  writeDataPoint(point: { blobs: string[]; doubles: number[] }): void;
}

/** `cli/search-log/analytics-engine.ts` reads these columns. */
const recordingIn =
  (dataset: Dataset): Platform['recordSearch'] =>
  ({ text, index, hits = -1, ms }) => {
    try {
      dataset.writeDataPoint({ blobs: [text, index], doubles: [hits, ms] });
    } catch (error) {
      console.error(`A search was not recorded: ${error}`);
    }
  };

interface Namespace {
  idFromName(name: string): unknown;
  get(id: unknown, options: { locationHint?: string }): ServiceBinding;
}

/** Objects are dealt out over `SKERRY_OBJECTS`, `SKERRY_OBJECTS_2` and so on, which may be classes of other Workers. */
function durableObjects(env: Variables): Objects | undefined {
  const namespaces: Namespace[] = [];
  for (let bound = env.SKERRY_OBJECTS; bound; bound = env[`SKERRY_OBJECTS_${namespaces.length + 1}`]) {
    namespaces.push(bound as Namespace);
  }
  if (namespaces.length === 0) return undefined;
  const locationHint = textVariable(env, 'SKERRY_LOCATION');
  return {
    async fetch({ role, number }, url, init) {
      const namespace = namespaces[number % namespaces.length];
      try {
        // A stub belongs to the request that made it, and is of no use after an error.
        return await namespace.get(namespace.idFromName(`${role}-${number}`), { locationHint }).fetch(url, init);
      } catch (error) {
        throw (error as { overloaded?: boolean }).overloaded ? new Overloaded(String(error)) : error;
      }
    },
  };
}

/** The cache is opened for each call, since a handle belongs to the request that made it. */
function edgeCache(): EdgeCache | undefined {
  if (typeof caches === 'undefined') return undefined;
  return {
    match: async (key, headers) => (await caches.open('skerry')).match(new Request(key, { headers })),
    put: async (key, response) => (await caches.open('skerry')).put(key, response),
  };
}

export const r2Store = (bucket: R2Binding, prefix?: string): ObjectStore =>
  new RetryingStore(new R2Store(bucket, prefix));

function boundStore(env: Variables & Bindings): ObjectStore {
  const text = (name: string): string | undefined => textVariable(env, name);
  const location = text('SKERRY_STORE');
  if (location === undefined) {
    if (env.SKERRY_BUCKET) return new R2Store(env.SKERRY_BUCKET, text('SKERRY_PREFIX'));
    throw misconfigured(
      'There is no store. Bind an R2 bucket as SKERRY_BUCKET, or set SKERRY_STORE to s3://bucket/prefix.',
    );
  }
  if (env.SKERRY_DEV_DISK && env.SKERRY_DEV_NODE)
    return new DevStore(location, env.SKERRY_DEV_DISK, env.SKERRY_DEV_NODE);
  const [accessKeyId, secretAccessKey] = [text('AWS_ACCESS_KEY_ID'), text('AWS_SECRET_ACCESS_KEY')];
  if (!accessKeyId || !secretAccessKey) {
    throw misconfigured('SKERRY_STORE needs the secrets AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.');
  }
  return new S3Store(location, {
    accessKeyId,
    secretAccessKey,
    sessionToken: text('AWS_SESSION_TOKEN'),
    region: text('AWS_REGION') ?? 'us-east-1',
    endpoint: text('AWS_ENDPOINT_URL'),
  });
}
