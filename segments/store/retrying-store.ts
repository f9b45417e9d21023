import { sleep } from '../../base/sleep.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from './object-store.ts';
import { coveringSpan } from './read-spans.ts';
import { StoreError, ThrottledError } from './store-errors.ts';
import { within } from './time-limits.ts';

/** If one call in ten fails, five in a row do once in 100,000. */
const ATTEMPTS = 5;
const FIRST_PAUSE_MS = 25;
/** A read is given up after this, doubled at each attempt, plus the time its bytes take on a slow line. */
export const FIRST_TIMEOUT_MS = 3000;
const SLOW_BYTES_PER_MS = 100;
/** No attempt starts once a call has lasted this long. */
const PATIENCE_MS = 15_000;

/** A throttle lasts for seconds, so its pauses are longer, and go on for as long as the caller can wait. */
const FIRST_THROTTLED_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 4000;
/** A job would rather wait than lose its work. */
export const JOB_PATIENCE_MS = 90_000;
/** For how long after a throttle reads go a few at a time. */
const CAUTION_MS = 5000;

/** Repeats a call that is safe to repeat, with growing pauses, while it fails for a reason that may pass. */
export async function withRetries<T>(call: (attempt: number) => Promise<T>, patienceMs = JOB_PATIENCE_MS): Promise<T> {
  const began = Date.now();
  for (let failures = 0, throttles = 0; ; ) {
    try {
      return await call(failures);
    } catch (error) {
      const isThrottled = error instanceof ThrottledError;
      const pause = isThrottled ? FIRST_THROTTLED_PAUSE_MS * 2 ** throttles++ : FIRST_PAUSE_MS * 2 ** failures++;
      const hopeful = error instanceof StoreError && error.transient;
      if (!hopeful || failures === ATTEMPTS || Date.now() - began > patienceMs) throw error;
      await sleep(Math.min(pause, LONGEST_PAUSE_MS) * (0.5 + Math.random()));
    }
  }
}

/**
 * Retries reads and deletions, and gives reads a time limit. Each store limits its other calls. Uploads and listings
 * retry each part or page themselves. `replace` is never repeated: a second try would lose to the first one's write,
 * and report that nothing was written.
 */
export class RetryingStore implements ObjectStore {
  readonly location: string;
  readonly readSpans: ObjectStore['readSpans'];
  private throttledAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly store: ObjectStore,
    private readonly firstTimeoutMs = FIRST_TIMEOUT_MS,
    private readonly patienceMs = PATIENCE_MS,
  ) {
    this.location = store.location;
    const readSpans = store.readSpans?.bind(store);
    this.readSpans =
      readSpans && ((key, spans) => this.persist(() => readSpans(key, spans), coveringSpan(spans).length));
  }

  get isKnownToHeedConditions(): boolean | undefined {
    return this.store.isKnownToHeedConditions;
  }

  get keysPerDelete(): number | undefined {
    return this.store.keysPerDelete;
  }

  get isThrottling(): boolean {
    return Date.now() - this.throttledAt < CAUTION_MS;
  }

  read(key: string): Promise<StoredObject | undefined> {
    return this.persist(() => this.store.read(key), 0);
  }

  readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    return this.persist(() => this.store.readRange(key, offset, length), length);
  }

  create(key: string): ObjectWriter {
    return this.store.create(key);
  }

  replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    return this.store.replace(key, bytes, etag);
  }

  delete(keys: readonly string[]): Promise<void> {
    return withRetries(() => this.store.delete(keys));
  }

  list(prefix: string): AsyncIterable<ObjectEntry> {
    return this.store.list(prefix);
  }

  private persist<T>(read: () => Promise<T>, bytes: number): Promise<T> {
    const timed = (attempt: number): Promise<T> => {
      const ms = Math.round(this.firstTimeoutMs * 2 ** attempt + bytes / SLOW_BYTES_PER_MS);
      return within(this.location, ms, read).catch((error) => {
        if (error instanceof ThrottledError) this.throttledAt = Date.now();
        throw error;
      });
    };
    return withRetries(timed, this.patienceMs);
  }
}
