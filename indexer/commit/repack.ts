/** Keeps the store's pack of manifests near enough to date. Nothing depends on it but the number of reads. */

import { Buffer } from 'node:buffer';
import { PACK_KEY } from '../../segments/keys.ts';
import type { Manifest } from '../../segments/manifest.ts';
import { bareEtag, encodePack, type PackedManifest } from '../../segments/manifest-pack.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { contentHash } from './digest.ts';
import { copiesIn, type HeadReader, LEAST_LISTED } from './head-reader.ts';

/** A store with fewer indexes has no pack. */
export const LEAST_PACKED = 2 * LEAST_LISTED;

/** So about this many of the pack's copies are out of date at a time. */
const CHANGED_INDEXES_PER_REPACK = 32;
/** A writer that has itself changed this many leaves it to chance no longer. */
const MOST_CHANGED = 64;

/** Packs the manifests of `names`, which are all of the store's. Of those that the pack lacks, it reads `mostReads`. */
export async function repack(
  store: ObjectStore,
  reader: HeadReader,
  names: readonly string[],
  mostReads: number,
): Promise<void> {
  const last = await store.read(PACK_KEY);
  if (names.length < LEAST_PACKED) return last && store.delete([PACK_KEY]);
  const heads = await reader.vouchedFor(names, async () => copiesIn(last));
  await reader.readEach(names.filter((name) => !heads.has(name)).slice(0, mostReads), heads);
  const copies = names.flatMap((name): PackedManifest[] => {
    const { etag, stored } = heads.get(name) ?? {};
    return etag && stored ? [{ etag: bareEtag(etag), manifest: stored }] : [];
  });
  const bytes = encodePack(copies);
  // Losing to another writer is as good as winning.
  if (!last || Buffer.compare(bytes, last.bytes) !== 0) await store.replace(PACK_KEY, bytes, last?.etag);
}

/**
 * Picks the commits that are followed by a repack. It goes by a hash, since each writer may be a process that makes one
 * commit. Only its first commit to an index counts, so steady writes to a few indexes pay nothing.
 */
export class RepackLottery {
  private readonly changed = new Set<string>();

  picks({ name, generation }: Manifest): boolean {
    if (this.changed.has(name)) return false;
    const isPicked =
      this.changed.size === MOST_CHANGED || contentHash(`${name} ${generation}`) % CHANGED_INDEXES_PER_REPACK === 0;
    if (isPicked) this.changed.clear();
    this.changed.add(name);
    return isPicked;
  }
}
