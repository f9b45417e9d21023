/** Chooses what to merge. Only neighbours are ever merged, because ties between hits break by index order. */
import type { SegmentEntry } from '../../segments/segment.ts';

/** Objects stay under 4 GiB. Half of that leaves room for a merge that comes out larger than its inputs. */
export const MAX_SEGMENT_BYTES = 2 ** 31;
/** Jobs hold memory for each row of a segment. Counting a row as this much caps the largest at 2^24 rows. */
const LEAST_ROW_BYTES = 128;
/** Rewriting this much costs less than the round trip that one more segment adds to a cold search. */
const TINY_BYTES = 32 * 1024;
const TINY_SEGMENTS = 4;
export const TIER_SEGMENTS = 3;
const MAX_DELETED_SHARE = 1 / 3;

/** In calls to the store. A merge reads each structure of each input in pieces of half a megabyte or less. */
export const CALLS_PER_MERGE_INPUT = 3;
export const MERGED_BYTES_PER_CALL = 192 << 10;

/** The segments from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const deletedShare = ({ rows, deletions }: SegmentEntry): number => (deletions?.rows ?? 0) / rows;
/** The bytes that a segment brings to a merge. */
const weight = (entry: SegmentEntry): number =>
  Math.max(entry.size, entry.rows * LEAST_ROW_BYTES) * (1 - deletedShare(entry));

/**
 * The next merge worth its cost, if any. Above the tiny ones, a segment is rewritten only when that at least doubles
 * it or drops a third of it, so the number of segments and the times a byte is rewritten both grow as a logarithm.
 */
export function nextTieredMerge(segments: readonly SegmentEntry[], maxBytes: number): Span | undefined {
  for (let start = 0; start < segments.length; start++) {
    let total = 0;
    let largest = 0;
    let best: Span | undefined;
    for (let end = start + 1; end <= segments.length; end++) {
      total += weight(segments[end - 1]);
      largest = Math.max(largest, weight(segments[end - 1]));
      if (total > maxBytes) break;
      const isTiny = largest <= TINY_BYTES;
      const count = end - start;
      if (isTiny ? count >= TINY_SEGMENTS : count >= TIER_SEGMENTS && largest * 2 <= total) best = { start, end };
    }
    if (best) return best;
  }
  const start = segments.findIndex(
    (entry) => entry.size > TINY_BYTES && deletedShare(entry) > MAX_DELETED_SHARE && weight(entry) <= maxBytes,
  );
  return start < 0 ? undefined : { start, end: start + 1 };
}

/** Covers all the segments with as few spans as fit in `maxBytes` each. */
export function packSegments(segments: readonly SegmentEntry[], maxBytes: number): Span[] {
  const spans: Span[] = [];
  for (let start = 0, end = 0; start < segments.length; start = end) {
    let total = weight(segments[end++]);
    while (end < segments.length && total + weight(segments[end]) <= maxBytes) total += weight(segments[end++]);
    spans.push({ start, end });
  }
  return spans;
}

/** The next step towards the fewest segments, with no deleted documents. */
export const nextFullMerge = (segments: readonly SegmentEntry[], maxBytes: number): Span | undefined =>
  packSegments(segments, maxBytes).find(({ start, end }) => end - start > 1 || segments[start].deletions);
