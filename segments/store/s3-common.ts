/** What the Worker's S3 client and the command line's have in common. */
import { illegalArgument } from '../../base/errors.ts';
import { normalizePrefix } from './keys.ts';
import { isTransientStatus, StoreError, ThrottledError } from './store-errors.ts';

export interface S3Location {
  readonly bucket: string;
  /** Empty, or ending in a slash. */
  readonly prefix: string;
}

export function parseS3Location(location: string): S3Location {
  const [, bucket, prefix = ''] = /^s3:\/\/([\w.-]+)(?:\/(.*))?$/.exec(location) ?? [];
  if (!bucket) throw illegalArgument(`[${location}] is not an S3 location. Write it as s3://bucket/prefix.`);
  return { bucket, prefix: normalizePrefix(prefix) };
}

/** A proxy that compresses an answer makes its ETag weak, and a weak one never matches a condition. */
export const strongEtag = (etag: string | null | undefined): string => etag?.replace(/^W\//, '') ?? '';

/** 412 lost the race, 409 met another write in flight, and 404 found no object to match. */
export const losesWrite = (status: number, code: string | undefined): boolean =>
  status === 412 || status === 409 || code === 'NoSuchKey';

const CHECK_KEYS =
  ' Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, and that they may read, write and list the bucket.';
const REMEDIES = new Map([
  [301, ' Check AWS_REGION.'],
  [401, CHECK_KEYS],
  [403, CHECK_KEYS],
  [404, ' Check that the bucket exists.'],
]);

/** Gives only the code: S3's messages can quote the access key, and this one may reach a stranger. */
export function s3Failure(location: string, status: number, code: string | undefined): StoreError {
  const problem = `it answered ${status}${code ? ` (${code})` : ''}.${REMEDIES.get(status) ?? ''}`;
  if (status === 429 || code === 'SlowDown') return new ThrottledError(location, problem, status === 429);
  const transient = isTransientStatus(status) || code === 'RequestTimeout' || code === 'InternalError';
  return new StoreError(location, problem, transient);
}

/** As many as a Worker may have in flight. */
const DELETES_AT_ONCE = 6;

/** One call a key, since servers disagree about the checksum that a batch needs. Deleting is free on S3 and R2. */
export async function deleteEach(keys: readonly string[], remove: (key: string) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < keys.length; at += DELETES_AT_ONCE) {
    await Promise.all(keys.slice(at, at + DELETES_AT_ONCE).map(remove));
  }
}
