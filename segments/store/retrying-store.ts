import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from './object-store.ts';
import { StoreError } from './store-errors.ts';

/** If one call in ten fails, five in a row do once in 100,000. */
const ATTEMPTS = 5;
const FIRST_PAUSE_MS = 25;
/** A read is given up after this, doubled at each attempt, plus the time its bytes take on a slow line. */
const FIRST_TIMEOUT_MS = 3000;
const SLOW_BYTES_PER_MS = 100;
/** No attempt starts once a call has lasted this long. */
const PATIENCE_MS = 15_000;

export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Repeats a call that is safe to repeat, with growing pauses, while it fails for a reason that may pass. */
export async function withRetries<T>(call: (attempt: number) => Promise<T>, patienceMs = Infinity): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (let attempt = 0; ; attempt++) {
    try {
      return await call(attempt);
    } catch (error) {
      const hopeful = error instanceof StoreError && error.transient;
      if (!hopeful || attempt + 1 === ATTEMPTS || Date.now() > deadline) throw error;
      await sleep(FIRST_PAUSE_MS * 2 ** attempt * (0.5 + Math.random()));
    }
  }
}

/**
 * Retries reads and deletions. Uploads and listings retry each part or page themselves. `replace` is never repeated:
 * a second try would lose to the first one's write, and report that nothing was written.
 */
export class RetryingStore implements ObjectStore {
  readonly location: string;

  constructor(
    private readonly store: ObjectStore,
    private readonly firstTimeoutMs = FIRST_TIMEOUT_MS,
  ) {
    this.location = store.location;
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
    const timed = (attempt: number): Promise<T> =>
      new Promise((resolve, reject) => {
        const ms = Math.round(this.firstTimeoutMs * 2 ** attempt + bytes / SLOW_BYTES_PER_MS);
        const timer = setTimeout(() => reject(new StoreError(this.location, `no answer in ${ms} ms`, true)), ms);
        read()
          .finally(() => clearTimeout(timer))
          .then(resolve, reject);
      });
    return withRetries(timed, PATIENCE_MS);
  }
}
