/** What a search of several indexes does before it opens their segments. */

import { COST } from '../../base/costs.ts';
import { SegmentFile } from '../../segments/io/segment-file.ts';
import { SEGMENT_PACK_KEY } from '../../segments/keys.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { decodeSegmentPack, isPackable, SEGMENT_PACK_BYTES } from '../../segments/segment-pack.ts';
import { doWithout } from '../../segments/store/store-errors.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import type { RequestContext } from './request-context.ts';

/** Its footer and its readers, beside its tail and the tables that are decoded from that. */
const OPEN_SEGMENT_BYTES = 4096;
/** Fewer are read one by one in about the time that the pack takes. */
const LEAST_UNPACKED = 48;

/** Claims what the segments will hold, and caches the small ones if the store has a pack of them. */
export async function openAhead(
  entries: readonly SegmentEntry[],
  memory: MemoryAccount,
  { fetcher: { cache }, repository, reads, budget }: RequestContext,
): Promise<void> {
  // Tails are in the cache, which has a bound of its own, but a search holds them even when that lets go.
  const bytes = entries.reduce((sum, { tailBytes }) => sum + OPEN_SEGMENT_BYTES + 2 * tailBytes, 0);
  if (bytes > cache.maxBytes / 2) memory.claim(bytes - cache.maxBytes / 2);

  const wanted = entries.filter((entry) => isPackable(entry) && !SegmentFile.isCached(entry.key, cache));
  if (wanted.length < LEAST_UNPACKED) return;
  const pack = await reads.admit(SEGMENT_PACK_BYTES, () => repository.store.read(SEGMENT_PACK_KEY).catch(doWithout));
  const copies = decodeSegmentPack(pack?.bytes);
  budget.spendOnLoading(COST.read + (pack?.bytes.length ?? 0) * COST.nativeByte + copies.size * COST.jsonObject);
  for (const { key } of wanted) {
    const copy = copies.get(key);
    if (copy === undefined) continue;
    SegmentFile.cacheCopy(key, copy, cache);
    budget.spendOnLoading(4 * COST.piece + copy.length * COST.inflatedByte);
  }
}
