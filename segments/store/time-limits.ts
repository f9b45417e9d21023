/** How long a call to a store may take. */

import { reaching, StoreError } from './store-errors.ts';

/** For a small write, or a page of a listing. */
const TIME_LIMIT_MS = 5000;
/** An upload shares a slow line with a few others. */
const SLOW_UPLOAD_BYTES_PER_MS = 20;
/** S3 may take minutes to join the parts of a large object. */
export const COMPLETION_LIMIT_MS = 300_000;

export const limitFor = (uploadedBytes = 0): number =>
  Math.round(TIME_LIMIT_MS + uploadedBytes / SLOW_UPLOAD_BYTES_PER_MS);

/** A write that passes its limit may still take effect. `onTimeout` can tell the call to give up. */
export function within<T>(location: string, ms: number, call: () => Promise<T>, onTimeout?: () => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new StoreError(location, `no answer in ${ms} ms`, true));
      onTimeout?.();
    }, ms);
    call()
      .finally(() => clearTimeout(timer))
      .then(resolve, reject);
  });
}

/** `reaching`, with a time limit. */
export function reachingWithin<T>(location: string, ms: number, call: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const explained = (): Promise<T> => reaching(location, () => call(controller.signal));
  return within(location, ms, explained, () => controller.abort());
}
