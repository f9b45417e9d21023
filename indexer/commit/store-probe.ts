/** Finds out, once for each process or isolate, whether a store can be trusted with commits, and how often it takes one. */

import { toUtf8 } from '../../base/bytes/utf8.ts';
import { SkerryError } from '../../base/errors.ts';
import { sleep } from '../../base/sleep.ts';
import { randomId } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { withRetries } from '../../segments/store/retrying-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';
import { isTooSoon, WRITE_INTERVAL_MS } from './conditional-writes.ts';

export const PROBES_PREFIX = 'probes/';
const MOST_TRIES = 8;

/**
 * Some S3 look-alikes accept `If-Match` and `If-None-Match` and ignore them. Writers there would undo each other.
 * Resolves to whether the store refused a write for coming too soon after another to its key.
 */
export async function probeStore(store: ObjectStore): Promise<{ isPaced: boolean }> {
  const otherEtag = (etag: string): string =>
    etag.replace(/[0-9a-z](?=[^0-9a-z]*$)/i, (last) => (last === '1' ? '2' : '1'));
  // Each condition gets a key of its own, so that they wait for their turns together.
  const results = await Promise.all(
    [() => undefined, otherEtag].map((wrong) => withRetries(() => probe(store, wrong))),
  );
  if (results.every(({ isHeeded }) => isHeeded)) return { isPaced: results.some(({ isPaced }) => isPaced) };
  throw new SkerryError(
    'repository_verification_exception',
    `The store ${store.location} ignores conditional writes (If-Match and If-None-Match), so writers could undo each other's commits. Use R2, S3, a recent MinIO or a directory.`,
    503,
  );
}

/** Makes an object, and tries to replace it under a condition that does not hold. */
async function probe(
  store: ObjectStore,
  wrong: (etag: string) => string | undefined,
): Promise<{ isHeeded: boolean; isPaced: boolean }> {
  const key = `${PROBES_PREFIX}${Date.now()}-${randomId()}`;
  const etag = await create(store, key);
  for (let tries = 0; ; tries++) {
    try {
      const isHeeded = (await store.replace(key, toUtf8('second'), wrong(etag))) === undefined;
      // A deletion may have to wait its turn too. Collection takes what is left.
      if (tries === 0) await store.delete([key]).catch(() => {});
      return { isHeeded, isPaced: tries > 0 };
    } catch (error) {
      if (!isTooSoon(error) || tries === MOST_TRIES) throw error;
      // That refusal says nothing of the condition.
      if (store.isKnownToHeedConditions) return { isHeeded: true, isPaced: true };
      await sleep(WRITE_INTERVAL_MS);
    }
  }
}

/** S3 may refuse a conditional write that has no rival, with a 409. */
async function create(store: ObjectStore, key: string): Promise<string> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const etag = (await store.replace(key, toUtf8('first'), undefined)) ?? (await store.read(key))?.etag;
    if (etag !== undefined) return etag;
  }
  throw new StoreError(store.location, 'it refuses to make a new object under If-None-Match', false);
}
