/** The one primitive under every commit: replace an object if nobody else has, and know for sure whether it happened. */
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { SkerryError } from '../../base/errors.ts';
import { randomId } from '../../segments/keys.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { sleep, withRetries } from '../../segments/store/retrying-store.ts';

export const PROBES_PREFIX = 'probes/';

/** More commits than could pass between a write and the read that follows it, on a store that takes one a second. */
const RECENT_COMMITS = 32;
const SEND_ATTEMPTS = 3;
const RESEND_PAUSE_MS = 50;
const FIRST_WAIT_MS = 8;
/** A little over R2's second between writes to one key. */
const LONGEST_WAIT_MS = 1500;

export const withCommit = (id: string, recent: readonly string[] = []): string[] =>
  [id, ...recent].slice(0, RECENT_COMMITS);

/** Waits between attempts, ever longer and with jitter, until patience runs out. */
export class Backoff {
  private ceiling = FIRST_WAIT_MS;
  private waited = 0;

  constructor(
    private readonly what: string,
    private readonly patienceMs: number,
  ) {}

  async wait(): Promise<void> {
    if (this.waited >= this.patienceMs) {
      const reason = `Too many writers are changing ${this.what} at once, and this one wrote nothing. Try again, with larger batches.`;
      throw new SkerryError('es_rejected_execution_exception', reason, 429);
    }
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
): Promise<StoredObject | undefined> {
  const { key, bytes } = write;
  let failure: { cause: unknown } | undefined;
  for (let attempt = 0; attempt < SEND_ATTEMPTS; attempt++) {
    try {
      const etag = await store.replace(key, bytes, write.etag);
      if (etag !== undefined) return { bytes, etag };
    } catch (cause) {
      failure = { cause };
    }
    const found = await store.read(key);
    if (found?.etag !== write.etag) {
      const isIncluded = found && (await includesWrite(found.bytes));
      if (isIncluded === undefined && failure) break;
      return isIncluded ? found : undefined;
    }
    if (!failure) return undefined;
    await sleep(RESEND_PAUSE_MS * attempt);
  }
  throw failure?.cause;
}

/** Some S3 look-alikes accept `If-Match` and `If-None-Match` and ignore them. Writers there would undo each other. */
export async function requireConditionalWrites(store: ObjectStore): Promise<void> {
  if (await withRetries(() => honoursConditions(store))) return;
  throw new SkerryError(
    'repository_verification_exception',
    `The store ${store.location} ignores conditional writes (If-Match and If-None-Match), so writers could undo each other's commits. Use R2, S3, a recent MinIO or a directory.`,
    503,
  );
}

async function honoursConditions(store: ObjectStore): Promise<boolean> {
  const key = `${PROBES_PREFIX}${Date.now()}-${randomId()}`;
  const etag = (await store.replace(key, toUtf8('first'), undefined)) ?? (await store.read(key))?.etag ?? '0';
  const wrongEtag = etag.replace(/[0-9a-z](?=[^0-9a-z]*$)/i, (last) => (last === '1' ? '2' : '1'));
  const overwrites = await Promise.all(
    [undefined, wrongEtag].map((condition) => store.replace(key, toUtf8('second'), condition)),
  );
  await store.delete([key]);
  return overwrites.every((result) => result === undefined);
}
