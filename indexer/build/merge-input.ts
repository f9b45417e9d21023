import { countBits } from '../../base/bytes/bitset.ts';
import type { IntList } from '../../base/bytes/int-list.ts';
import { SCAN_BYTES } from '../../segments/io/block-table.ts';
import type { ByFormat, SegmentFormat } from '../../segments/io/format.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import type { Segment } from '../../segments/segment.ts';

/** The first format whose blocks of records and text are laid out as this one's. */
const BLOCK_LAYOUT: ByFormat<SegmentFormat> = { 1: 1, 2: 1 };

/** A segment that is being merged, and where its rows go. */
export class MergeInput {
  /** For each word of the deletions, how many rows are deleted before it. */
  private readonly deletedBefore: Int32Array;

  constructor(
    readonly segment: Segment,
    /** The new number of its first live row. */
    readonly base: number,
  ) {
    const words = segment.deleted?.words ?? [];
    this.deletedBefore = new Int32Array(words.length + 1);
    for (let i = 0; i < words.length; i++) this.deletedBefore[i + 1] = this.deletedBefore[i] + countBits(words[i]);
  }

  /** The new number of the next input's first row. */
  get end(): number {
    return this.newRow(this.segment.rows);
  }

  /** Whether its compressed blocks can go into `out` as they are. Otherwise they are decoded and written anew. */
  hasBlocksFor(out: SegmentOutput): boolean {
    return BLOCK_LAYOUT[this.segment.file.format] === BLOCK_LAYOUT[out.format];
  }

  isLive(row: number): boolean {
    return !this.segment.deleted?.has(row);
  }

  /** A deleted row has the number of the next live one. */
  newRow(row: number): number {
    const words = this.segment.deleted?.words;
    if (words === undefined) return this.base + row;
    const inWord = row & 31 ? countBits(words[row >>> 5] & ~(-1 << row)) : 0;
    return this.base + row - this.deletedBefore[row >>> 5] - inWord;
  }

  /** Of the rows `[start, end)`. */
  countLive(start: number, end: number): number {
    return this.newRow(end) - this.newRow(start);
  }

  /** Renumbers the live rows at `start` and after in the list, which must have no others there. */
  renumber({ items, length }: IntList, start: number): void {
    if (this.segment.deleted) for (let i = start; i < length; i++) items[i] = this.newRow(items[i]);
    else for (let i = start; i < length; i++) items[i] += this.base;
  }
}

const ALL_READ_BYTES = 8 << 20;
const LEAST_READ_BYTES = 32 << 10;

/** How much to read of a structure at a time, when so many inputs are walked side by side. */
export const readBytesFor = (inputs: number): number =>
  Math.max(LEAST_READ_BYTES, Math.min(SCAN_BYTES, Math.floor(ALL_READ_BYTES / inputs)));
