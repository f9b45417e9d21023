/** The one primitive under every commit: replace an object if nobody else has, and know for sure whether it happened. */
import { SkerryError } from '../../base/errors.ts';
import { sleep } from '../../base/sleep.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { ThrottledError } from '../../segments/store/store-errors.ts';

/** R2 takes one write to a key in this time. A store that is found to do so is called paced. */
export const WRITE_INTERVAL_MS = 1000;

/** More commits than could pass between a write and the read that follows it, on a store that takes one a second. */
const RECENT_COMMITS = 32;
const SEND_ATTEMPTS = 3;
const RESEND_PAUSE_MS = 50;
/** A write that came too soon is sent again after these pauses, for as long as nobody else has written. */
const TOO_SOON_PAUSES_MS = [40, 80, 160, 320, 640, 1000, 1000];
const FIRST_WAIT_MS = 8;
/** A little over R2's second between writes to one key. */
const LONGEST_WAIT_MS = 1500;

export const withCommit = (id: string, recent: readonly string[] = []): string[] =>
  [id, ...recent].slice(0, RECENT_COMMITS);

export const isTooSoon = (error: unknown): boolean => error instanceof ThrottledError && error.isPerKey;

export function tooManyWriters(what: string): SkerryError {
  const reason = `Too many writers are changing ${what} at once, and this one wrote nothing. Try again, with larger batches.`;
  return new SkerryError('es_rejected_execution_exception', reason, 429);
}

/** Waits between attempts, ever longer and with jitter, until patience runs out. */
export class Backoff {
  private ceiling = FIRST_WAIT_MS;
  private waited = 0;

  constructor(
    private readonly what: string,
    private readonly patienceMs: number,
  ) {}

  async wait(): Promise<void> {
    if (this.waited >= this.patienceMs) throw tooManyWriters(this.what);
    const delay = this.ceiling * (0.25 + 0.75 * Math.random());
    this.waited += delay;
    this.ceiling = Math.min(this.ceiling * 2, LONGEST_WAIT_MS);
    await sleep(delay);
  }
}

/**
 * Returns the object as it is after this write, or undefined if the write lost. `includesWrite` tells whether a
 * later state of the object descends from it, or gives undefined if that can no longer be told.
 *
 * A refusal is checked like a failure, since a client that resends by itself is refused because of its own success.
 * After a failure the same write is sent again: the first may still be on its way, and only one of them can win.
 */
export async function replaceSurely(
  store: ObjectStore,
  write: { key: string; bytes: Uint8Array; etag: string | undefined },
  includesWrite: (found: Uint8Array) => boolean | Promise<boolean | undefined>,
  onTooSoon?: () => void,
): Promise<StoredObject | undefined> {
  const { key, bytes } = write;
  const pauses = [...TOO_SOON_PAUSES_MS];
  let failure: { cause: unknown } | undefined;
  for (let failures = 0; failures < SEND_ATTEMPTS; ) {
    let pause: number | undefined;
    try {
      const etag = await store.replace(key, bytes, write.etag);
      if (etag !== undefined) return { bytes, etag };
    } catch (cause) {
      if (isTooSoon(cause)) {
        onTooSoon?.();
        pause = pauses.shift();
      } else failure = { cause };
    }
    const found = await store.read(key);
    if (found?.etag !== write.etag) {
      const isIncluded = found && (await includesWrite(found.bytes));
      if (isIncluded === undefined && failure) break;
      return isIncluded ? found : undefined;
    }
    if (pause === undefined && !failure) return undefined;
    await sleep(pause ?? RESEND_PAUSE_MS * failures++);
  }
  throw failure?.cause;
}
