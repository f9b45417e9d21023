import { Repository } from '../../indexer/commit/repository.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { DevStore, type ServiceBinding } from '../../segments/store/dev-store.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { type R2Binding, R2Store } from '../../segments/store/r2-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { S3Store } from '../../segments/store/s3-store.ts';
import { LIMITS } from '../budget/limits.ts';
import { MemoryPool } from '../budget/memory-pool.ts';
import type { CustomQueries } from '../dsl/lowering/query-type.ts';
import { misconfigured, readSettings, type Settings, textVariable, type Variables } from './settings.ts';

export interface WorkerOptions {
  /** Query types of your own, by name. Each rewrites its body into the standard DSL. */
  readonly customQueries?: CustomQueries;
  /** A store to use in place of the one that the bindings name. */
  readonly store?: ObjectStore;
}

/** Cloudflare's rate limiting binding. */
export interface RateLimiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

interface Bindings {
  readonly SKERRY_BUCKET?: R2Binding;
  readonly SKERRY_RATE_LIMITER?: RateLimiter;
  readonly SKERRY_DEV_DISK?: ServiceBinding;
  readonly SKERRY_DEV_NODE?: ServiceBinding;
}

/** What lasts from one request to the next, in one isolate. */
export interface Deployment {
  readonly settings: Settings;
  readonly repository: Repository;
  readonly memory: MemoryPool;
  readonly rateLimiter: RateLimiter | undefined;
}

/** Reads nothing from the store. */
export function openDeployment(env: Variables & Bindings, options: WorkerOptions): Deployment {
  const settings = readSettings(env, options.customQueries ?? {});
  const store = options.store ?? new RetryingStore(boundStore(env));
  return {
    settings,
    repository: new Repository(store, {
      cache: new PieceCache(settings.cacheBytes),
      maxStaleMs: settings.maxStaleMs,
      maxWriteBytes: settings.requestMemoryBytes,
    }),
    memory: new MemoryPool({
      waitFromBytes: Math.min(LIMITS.busyMemoryBytes, settings.requestMemoryBytes / 2),
      maxBytes: settings.requestMemoryBytes,
      mostWaiting: LIMITS.waitingRequests,
      waitMs: LIMITS.waitMs,
    }),
    rateLimiter: env.SKERRY_RATE_LIMITER,
  };
}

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
