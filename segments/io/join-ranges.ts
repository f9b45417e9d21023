import type { PieceRef } from './piece.ts';

export interface Range extends PieceRef {
  readonly key: string;
}

/** One read, and the wanted ranges that it covers. */
export interface JoinedRead<T> extends Range {
  readonly parts: readonly T[];
}

/** How many bytes that nobody asked for are worth reading, to save reads. */
export interface Joining {
  /** A gap this small is always read through. */
  readonly freeGap: number;
  /** One this small is, if that may save a round trip. */
  readonly maxGap: number;
  /** For all the gaps of a batch. */
  readonly maxWaste: number;
  readonly maxRead: number;
}

/** How many reads a batch may be. To keep to that, it is joined further than its `Joining` would have it. */
export interface ReadAllowance {
  /** So many, if it takes no more than `waste` bytes of gaps. */
  readonly reads: number;
  readonly waste: number;
  /** So many, whatever it takes. */
  readonly mostReads: number;
  /** The longest read that the store can be asked for. */
  readonly maxRead: number;
  /** Of the wanted bytes in one read, which are held until it ends. */
  readonly maxKept: number;
}

const KB = 1024;
const MB = 1024 * KB;

/** For a store that charges for bytes, or whose reads are held whole. */
export const SPARING: Joining = { freeGap: 32 * KB, maxGap: 384 * KB, maxWaste: 4 * MB, maxRead: 4 * MB };
/** For copies on the same machine, where a read costs little more than its bytes. */
export const NEAR: Joining = { freeGap: 8 * KB, maxGap: 8 * KB, maxWaste: 4 * MB, maxRead: MB };
/** For one whose bytes are free, and can be dropped as they arrive. In a round trip, a read could have brought some 3 MB. */
export const LAVISH: Joining = { freeGap: 256 * KB, maxGap: 3 * MB, maxWaste: 96 * MB, maxRead: 16 * MB };

/** A deployed Worker has this many reads in flight, so one more costs a whole round trip. */
const READS_IN_FLIGHT = 6;

/** Covers the ranges with few reads: across all small gaps, then the least of the others while it pays or must. */
export function joinRanges<T extends Range>(
  ranges: readonly T[],
  joining: Joining,
  allowance: ReadAllowance,
): JoinedRead<T>[] {
  const sorted = ranges.toSorted((a, b) => (a.key === b.key ? a.offset - b.offset : a.key < b.key ? -1 : 1));
  const gaps = sorted.map((range, i) => {
    const before = sorted[i - 1];
    return before?.key === range.key ? range.offset - before.offset - before.length : Number.POSITIVE_INFINITY;
  });
  const ascending = Float64Array.from(gaps).sort();
  const [paying, needed] = [widestGapThatPays(ascending, joining), widestGapNeeded(ascending, allowance)];
  const widest = Math.max(paying, needed);
  const { maxRead } = needed > paying ? allowance : joining;
  const reads: { key: string; offset: number; length: number; parts: T[] }[] = [];
  let kept = 0;
  for (const [i, range] of sorted.entries()) {
    const read = reads[reads.length - 1];
    const end = range.offset + range.length;
    kept += range.length;
    if (gaps[i] <= widest && end - read.offset <= maxRead && kept <= allowance.maxKept) {
      read.length = Math.max(read.length, end - read.offset);
      read.parts.push(range);
    } else {
      reads.push({ key: range.key, offset: range.offset, length: range.length, parts: [range] });
      kept = range.length;
    }
  }
  return reads;
}

function widestGapThatPays(gaps: Float64Array, { freeGap, maxGap, maxWaste }: Joining): number {
  let widest = 0;
  let waste = 0;
  let reads = gaps.length;
  for (const gap of gaps) {
    waste += Math.max(0, gap);
    if (waste > maxWaste || gap > (reads > READS_IN_FLIGHT ? maxGap : freeGap)) break;
    widest = Math.max(widest, gap);
    reads--;
  }
  return widest;
}

function widestGapNeeded(gaps: Float64Array, allowance: ReadAllowance): number {
  let widest = 0;
  let waste = 0;
  let reads = gaps.length;
  for (const gap of gaps) {
    waste += Math.max(0, gap);
    if (gap > allowance.maxRead || reads <= (waste > allowance.waste ? allowance.mostReads : allowance.reads)) break;
    widest = Math.max(widest, gap);
    reads--;
  }
  return widest;
}

/** Ascending ranges that may touch or overlap, as spans that do neither. Each lists its ranges. */
export function spansOf<T extends PieceRef>(ranges: readonly T[]): (PieceRef & { parts: T[] })[] {
  const spans: { offset: number; length: number; parts: T[] }[] = [];
  for (const range of ranges) {
    const span = spans.at(-1);
    if (span && range.offset <= span.offset + span.length) {
      span.length = Math.max(span.length, range.offset + range.length - span.offset);
      span.parts.push(range);
    } else spans.push({ offset: range.offset, length: range.length, parts: [range] });
  }
  return spans;
}
