import { illegalArgument } from '../../base/errors.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { FIRST_TIMEOUT_MS, JOB_PATIENCE_MS, RetryingStore } from '../../segments/store/retrying-store.ts';
import { parseS3Location } from '../../segments/store/s3-common.ts';
import { DirectoryStore } from './directory-store.ts';
import { LazyStore } from './lazy-store.ts';

/** Whether a `--store` value names a bucket rather than a directory. Throws if it names neither. */
export function isBucket(location: string): boolean {
  if (location.startsWith('s3://')) return Boolean(parseS3Location(location));
  if (location !== '' && !/^[a-z][a-z0-9+]+:\/\//i.test(location)) return false;
  throw illegalArgument(
    `A store is a directory or s3://bucket/prefix, not [${location}]. For R2 and other S3 servers, also set AWS_ENDPOINT_URL.`,
  );
}

export function openStore(location: string, env: NodeJS.ProcessEnv = process.env): ObjectStore {
  if (!isBucket(location)) return new DirectoryStore(location);
  const store = new LazyStore(location, async () => (await import('./s3-sdk-store.ts')).S3SdkStore.open(location, env));
  return new RetryingStore(store, FIRST_TIMEOUT_MS, JOB_PATIENCE_MS);
}
