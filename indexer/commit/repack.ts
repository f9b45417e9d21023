/** Keeps the store's packs of manifests and segments near enough to date. Nothing depends on them but the number of reads. */

import { Buffer } from 'node:buffer';
import { SkerryError } from '../../base/errors.ts';
import { inAnyOrder } from '../../base/in-any-order.ts';
import { MANIFEST_PACK_KEY, SEGMENT_PACK_KEY } from '../../segments/keys.ts';
import type { Manifest } from '../../segments/manifest.ts';
import { bareEtag, encodeManifestPack, type PackedManifest } from '../../segments/manifest-pack.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import {
  decodeSegmentPack,
  encodeSegmentPack,
  isPackable,
  packedBytes,
  SEGMENT_PACK_BYTES,
} from '../../segments/segment-pack.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';
import { isTooSoon } from './conditional-writes.ts';
import { contentHash } from './digest.ts';
import { copiesIn, type HeadReader, LEAST_LISTED } from './head-reader.ts';
import { inLanes } from './lanes.ts';

/** A store with fewer indexes has no packs. */
export const LEAST_PACKED = 2 * LEAST_LISTED;

/** So about this many of the pack's copies are out of date at a time. */
const CHANGED_INDEXES_PER_REPACK = 32;
/** A writer that has itself changed this many leaves it to chance no longer. */
const MOST_CHANGED = 64;

/** `names` are all of the store's indexes. Of the objects that the packs lack, it reads `mostReads`. */
export async function repack(
  store: ObjectStore,
  reader: HeadReader,
  names: readonly string[],
  mostReads: number,
): Promise<void> {
  const last = await store.read(MANIFEST_PACK_KEY);
  if (names.length < LEAST_PACKED) return last && store.delete([SEGMENT_PACK_KEY, MANIFEST_PACK_KEY]);
  const heads = await reader.vouchedFor(names, async () => copiesIn(last));
  const unknown = inAnyOrder(names.filter((name) => !heads.has(name))).slice(0, mostReads);
  await inLanes(unknown, (name) => reader.read(name).then((head) => void heads.set(name, head), leaveOut));
  const copies = names.flatMap((name): PackedManifest[] => {
    const { etag, stored } = heads.get(name) ?? {};
    return etag && stored ? [{ etag: bareEtag(etag), manifest: stored }] : [];
  });
  await replacePack(store, MANIFEST_PACK_KEY, last, encodeManifestPack(copies));
  await repackSegments(
    store,
    copies.flatMap(({ manifest }) => manifest.segments),
    mostReads - unknown.length,
  );
}

/** The smallest go first, since each saves one read whatever its size. */
async function repackSegments(store: ObjectStore, entries: readonly SegmentEntry[], mostReads: number): Promise<void> {
  let room = SEGMENT_PACK_BYTES;
  const chosen: SegmentEntry[] = [];
  for (const entry of entries.filter(isPackable).sort((a, b) => a.size - b.size)) {
    room -= packedBytes(entry);
    if (room >= 0) chosen.push(entry);
  }
  const last = await store.read(SEGMENT_PACK_KEY);
  const known = decodeSegmentPack(last?.bytes);
  const unknown = chosen.filter(({ key }) => !known.has(key)).slice(0, mostReads);
  await inLanes(unknown, ({ key, size }) =>
    store.readRange(key, 0, size).then((bytes) => void known.set(key, bytes), leaveOut),
  );
  const copies = new Map<string, Uint8Array>();
  for (const { key } of chosen) {
    const bytes = known.get(key);
    if (bytes) copies.set(key, bytes);
  }
  await replacePack(store, SEGMENT_PACK_KEY, last, encodeSegmentPack(copies));
}

/** One damaged index must not keep the others out of the packs. */
function leaveOut(error: unknown): void {
  if (error instanceof StoreError || !(error instanceof SkerryError)) throw error;
}

/** Losing to another writer is as good as winning. */
async function replacePack(
  store: ObjectStore,
  key: string,
  last: StoredObject | undefined,
  bytes: Uint8Array,
): Promise<void> {
  if (last && Buffer.compare(bytes, last.bytes) === 0) return;
  await store.replace(key, bytes, last?.etag).catch((error) => (isTooSoon(error) ? undefined : Promise.reject(error)));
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
