import type { PieceRef } from './piece.ts';

export interface Range extends PieceRef {
  readonly key: string;
}

/** One read, and the wanted ranges that it covers. */
export interface JoinedRead<T> extends Range {
  readonly parts: readonly T[];
}

/** A deployed Worker has this many reads in flight, so one more costs a whole round trip. */
const READS_IN_FLIGHT = 6;
/** A read is billed as much as 18 ms of CPU, so a gap this small is always worth reading through. */
const FREE_GAP = 32 * 1024;
/** A gap that is worth reading to save a round trip, in which a bucket could have sent some 3 MB. */
export const MAX_GAP = 384 * 1024;
/** Bounds the memory that a batch spends on bytes that nobody asked for. */
export const MAX_WASTE = 4 * 1024 * 1024;
const MAX_READ = 4 * 1024 * 1024;

/** Covers the ranges with few reads: across all small gaps, then across the least of the others while it pays. */
export function joinRanges<T extends Range>(ranges: readonly T[]): JoinedRead<T>[] {
  const sorted = ranges.toSorted((a, b) => (a.key === b.key ? a.offset - b.offset : a.key < b.key ? -1 : 1));
  const gaps = sorted.map((range, i) => {
    const before = sorted[i - 1];
    return before?.key === range.key ? range.offset - before.offset - before.length : Number.POSITIVE_INFINITY;
  });
  const widest = widestGapToJoin(gaps);
  const reads: { key: string; offset: number; length: number; parts: T[] }[] = [];
  for (const [i, range] of sorted.entries()) {
    const read = reads[reads.length - 1];
    const end = range.offset + range.length;
    if (gaps[i] <= widest && end - read.offset <= MAX_READ) {
      read.length = Math.max(read.length, end - read.offset);
      read.parts.push(range);
    } else reads.push({ key: range.key, offset: range.offset, length: range.length, parts: [range] });
  }
  return reads;
}

function widestGapToJoin(gaps: readonly number[]): number {
  let widest = 0;
  let waste = 0;
  let reads = gaps.length;
  for (const gap of gaps.toSorted((a, b) => a - b)) {
    waste += Math.max(0, gap);
    if (waste > MAX_WASTE || gap > (reads > READS_IN_FLIGHT ? MAX_GAP : FREE_GAP)) break;
    widest = Math.max(widest, gap);
    reads--;
  }
  return widest;
}
