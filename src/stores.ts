/** Stores to give to `createWorker`. `r2Store` is with the rest of Cloudflare. */

import { MemoryStore } from '../segments/store/memory-store.ts';
import type { ObjectStore } from '../segments/store/object-store.ts';
import { RetryingStore } from '../segments/store/retrying-store.ts';
import { type S3Access, S3Store } from '../segments/store/s3-store.ts';
import { misconfigured } from './platform/variables.ts';

/** `location` is `s3://bucket/prefix`, on Amazon's S3 or at `access.endpoint`. */
export function s3Store(location: string, access: S3Access): ObjectStore {
  const missing = (['accessKeyId', 'secretAccessKey', 'region'] as const).find((name) => !access?.[name]);
  if (missing) throw misconfigured(`s3Store needs [${missing}].`);
  return new RetryingStore(new S3Store(location, access));
}

/** Empty at first, and gone with the process. For tests. */
export const memoryStore = (): ObjectStore => new MemoryStore();
