import { lowerBound } from '../../base/bytes/arrays.ts';
import { bitsBefore, isBitmap } from '../../base/bytes/ascending-ints.ts';
import { type Buffers, NEW_BUFFERS } from '../../base/bytes/buffer-pool.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import type { IntList } from '../../base/bytes/int-list.ts';
import { readOne } from '../../base/bytes/packed-ints.ts';
import { toSmallIntAbove } from '../../base/bytes/small-int.ts';
import { MalformedDataError } from '../../base/errors.ts';
import { PageWindow } from '../io/page-window.ts';
import type { SegmentFile } from '../io/segment-file.ts';
import { BlockPositions } from './block-positions.ts';
import { ChunkDirectory, PositionsChunk, RowsChunk, readFreqs, readInlineRows } from './chunks.ts';
import { BLOCK_ROWS, isInline, type PostingsRef } from './postings.ts';

/** All of a list of 200,000 rows or so, in one read. */
const READ_AHEAD_BYTES = 256 * 1024;

/** The best of more blocks than this is so near the list's own bound that finding it does not pay. */
const MAX_BLOCKS_BOUNDED = 96;

export const NO_MORE_ROWS = 2 ** 30 - 1;

/** Scores a frequency, given as a small int, and a norm. Must not fall as the first rises or the second falls. */
export interface ImpactScorer {
  impactScore(smallFreq: number, norm: number): number;
}

/**
 * Walks one term's list a block at a time. `load` a range of rows first; the other methods are synchronous, and
 * may move to any block that has rows in that range. A block is decoded only as far as it is asked for.
 */
export class PostingsCursor {
  /** The current block, once decoded. */
  readonly rows: Int32Array;
  readonly freqs: Int32Array;
  count = 0;
  /** The current block holds rows in `(before, last]`. */
  before = -1;
  last = -1;
  /** Where `advance` stopped, and which of the block's rows that is. */
  row = -1;
  private index = 0;

  private readonly directory: ChunkDirectory | undefined;
  private readonly chunks: PageWindow<RowsChunk> | undefined;
  private positionChunks: PageWindow<PositionsChunk> | undefined;
  private readonly lastRow: number;
  private lastLoaded = -1;
  private chunkIndex = -1;
  private chunk: RowsChunk | undefined;
  private block = 0;
  /** Where the block's frequencies are in `input`; -1 until its rows are decoded. */
  private freqsAt = -1;
  /** The sum of the block's frequencies; -1 until they are decoded. */
  private occurrences = -1;
  private input: ByteReader;
  private positions: BlockPositions | undefined;
  private hasOpenPositions = false;
  private inlinePositionsAt = 0;

  constructor(
    private readonly file: SegmentFile,
    readonly ref: PostingsRef,
    private readonly readAheadBytes = READ_AHEAD_BYTES,
    private readonly buffers: Buffers = NEW_BUFFERS,
  ) {
    this.rows = buffers.ints(Math.min(BLOCK_ROWS, ref.docFreq));
    this.freqs = buffers.ints(this.rows.length);
    this.input = new ByteReader(ref.bytes);
    if (isInline(ref)) {
      readInlineRows(this.input, ref, this.rows, 0);
      this.count = ref.docFreq;
      this.last = this.rows[this.count - 1];
      this.lastRow = this.last;
      this.freqsAt = this.input.position;
    } else {
      this.directory = new ChunkDirectory(ref);
      const { rows, lastRows } = this.directory;
      this.lastRow = lastRows[lastRows.length - 1];
      this.chunks = new PageWindow(file, { count: rows.length, ref: (i) => rows[i] }, RowsChunk.decode, readAheadBytes);
    }
  }

  /** Makes the rows `[start, end)` available. */
  load(start: number, end: number): Promise<void> | undefined {
    if (this.directory === undefined) return undefined;
    const { lastRows } = this.directory;
    this.lastLoaded = Math.min(lowerBound(lastRows, end - 1), lastRows.length - 1);
    return this.chunks?.loadRange(lowerBound(lastRows, start), this.lastLoaded);
  }

  /** False if the list is known to have no row in `[start, end)`. */
  overlaps(start: number, end: number): boolean {
    if (this.directory !== undefined) return this.ref.firstRow < end && start <= this.lastRow;
    return start <= this.last && this.rows[lowerBound(this.rows, start, 0, this.count)] < end;
  }

  /** The end of a range from `start` on whose positions are few enough to load at once. */
  positionsReach(start: number): number {
    if (this.directory === undefined) return NO_MORE_ROWS;
    const { lastRows, positions } = this.directory;
    for (let chunk = lowerBound(lastRows, start), bytes = 0; chunk < lastRows.length - 1; chunk++) {
      bytes += positions[chunk].length;
      if (bytes + positions[chunk + 1].length > this.readAheadBytes) return lastRows[chunk] + 1;
    }
    return NO_MORE_ROWS;
  }

  loadPositions(start: number, end: number): Promise<void> | undefined {
    if (this.directory === undefined) return undefined;
    const { lastRows, positions } = this.directory;
    const pages = { count: positions.length, ref: (i: number) => positions[i] };
    this.positionChunks ??= new PageWindow(this.file, pages, PositionsChunk.decode, this.readAheadBytes);
    return this.positionChunks.loadRange(lowerBound(lastRows, start), lowerBound(lastRows, end - 1));
  }

  /** The whole list, for one that is known to be short. */
  async allRows(): Promise<number[]> {
    const rows: number[] = [];
    await this.load(0, Number.POSITIVE_INFINITY);
    for (let row = 0; this.seek(row); row = this.last + 1) {
      this.decodeRows();
      rows.push(...this.rows.subarray(0, this.count));
    }
    return rows;
  }

  /** Moves to the first block that has a row of `row` or more, which must be in the loaded range. False if none has. */
  seek(row: number): boolean {
    if (this.directory === undefined) return row <= this.last;
    if (row > this.before && row <= this.last && this.chunk !== undefined) return true;
    let { chunk } = this;
    if (chunk === undefined || row <= chunk.bounds[0] || row > chunk.bounds[chunk.blockCount]) {
      const index = lowerBound(this.directory.lastRows, row);
      if (index > this.lastLoaded) return false;
      chunk = this.chunks?.at(index) as RowsChunk;
      if (row > chunk.bounds[chunk.blockCount]) throw new MalformedDataError('a list ends before its directory says');
      this.chunk = chunk;
      this.chunkIndex = index;
      this.input = chunk.input;
    } else if (row > this.last && row <= chunk.bounds[this.block + 2]) {
      this.enter(chunk, this.block + 1);
      return true;
    }
    this.enter(chunk, lowerBound(chunk.bounds, row, 1) - 1);
    return true;
  }

  /** Moves to the first row that is `target` or more, as `seek` does to its block. `NO_MORE_ROWS` if none is loaded. */
  advance(target: number): number {
    if (target > this.last || target <= this.before) {
      if (!this.seek(target)) {
        this.row = NO_MORE_ROWS;
        return NO_MORE_ROWS;
      }
    }
    this.decodeRows();
    const { rows } = this;
    let index = target < this.row && this.index > 0 && rows[this.index - 1] >= target ? 0 : this.index;
    while (rows[index] < target) index++;
    this.index = index;
    this.row = rows[index];
    return this.row;
  }

  /** Of the row where `advance` stopped. */
  frequency(): number {
    this.decodeFreqs();
    return this.freqs[this.index];
  }

  private enter(chunk: RowsChunk, block: number): void {
    this.block = block;
    this.index = 0;
    this.before = chunk.bounds[block];
    this.last = chunk.bounds[block + 1];
    this.freqsAt = -1;
    this.occurrences = -1;
    this.hasOpenPositions = false;
  }

  /** Fills `rows` and `count`. */
  decodeRows(): void {
    if (this.freqsAt >= 0) return;
    this.count = (this.chunk as RowsChunk).readRows(this.block, this.rows, 0);
    this.freqsAt = this.input.position;
  }

  /** Fills `freqs`, after `decodeRows`. */
  decodeFreqs(): void {
    if (this.occurrences >= 0) return;
    this.occurrences = readFreqs(this.input.seek(this.freqsAt), this.ref, this.freqs, 0, this.count);
    this.inlinePositionsAt = this.input.position;
  }

  /**
   * The frequency of `row`, which is not past the current block, or 0 if the list lacks it. For a few rows of a block
   * this is quicker than decoding it. Without `isWanted`, any frequency may come back as 1.
   */
  frequencyOf(row: number, isWanted: boolean): number {
    const { chunk, input, before, ref } = this;
    const isOne = !isWanted || ref.totalFreq === ref.docFreq;
    if (chunk !== undefined && isBitmap(input.bytes, chunk.rowsAt(this.block), chunk.rowsIn(this.block))) {
      const bitmap = chunk.rowsAt(this.block) + 1;
      const bit = row - before - 1;
      if (bit < 0 || (input.bytes[bitmap + (bit >>> 3)] & (1 << (bit & 7))) === 0) return 0;
      if (isOne) return 1;
      const index = bitsBefore(input.bytes, bitmap, bit);
      return 1 + readOne(input.seek(bitmap + ((this.last - before + 7) >>> 3)), chunk.rowsIn(this.block), index);
    }
    this.decodeRows();
    const index = lowerBound(this.rows, row, 0, this.count);
    if (this.rows[index] !== row) return 0;
    if (isOne) return 1;
    return ref.docFreq === 1 ? ref.totalFreq : 1 + readOne(input.seek(this.freqsAt), this.count, index);
  }

  /** No row scores higher: none is shorter than one word, or has more than all the spare occurrences. */
  private listBound(scorer: ImpactScorer): number {
    return scorer.impactScore(toSmallIntAbove(this.ref.totalFreq - this.ref.docFreq + 1), 1);
  }

  /** No row of the current block scores higher. */
  blockBound(scorer: ImpactScorer): number {
    if (this.chunk === undefined) return this.listBound(scorer);
    const { bytes } = this.input;
    const start = this.chunk.impactsAt(this.block);
    let bound = 0;
    for (let at = start + 1, end = at + 2 * bytes[start]; at < end; at += 2) {
      const score = scorer.impactScore(bytes[at], bytes[at + 1]);
      if (score > bound) bound = score;
    }
    return bound;
  }

  /** No row of `[start, end)` scores higher. It reads nothing, and is loose where the rows are not at hand. */
  bound(start: number, end: number, scorer: ImpactScorer): number {
    if (!this.overlaps(start, end)) return 0;
    const likelyBlocks = (this.ref.docFreq * (end - start)) / (this.lastRow + 1 - this.ref.firstRow) / BLOCK_ROWS;
    if (this.directory === undefined || Math.min(likelyBlocks, this.ref.docFreq / BLOCK_ROWS) > MAX_BLOCKS_BOUNDED)
      return this.listBound(scorer);
    const { lastRows } = this.directory;
    const lastChunk = Math.min(lowerBound(lastRows, end - 1), lastRows.length - 1);
    if (!this.chunks?.takeCached(lowerBound(lastRows, start), lastChunk)) return this.listBound(scorer);
    this.lastLoaded = lastChunk;
    let bound = 0;
    for (let row = start; row < end && this.seek(row); row = this.last + 1) {
      bound = Math.max(bound, this.blockBound(scorer));
    }
    return bound;
  }

  /** Appends the positions of the row where `advance` stopped, after `loadPositions`. */
  readPositions(into: IntList): void {
    this.decodeFreqs();
    this.positions ??= new BlockPositions(this.freqs, this.buffers);
    if (!this.hasOpenPositions) {
      const input =
        this.positionChunks?.at(this.chunkIndex).seek(this.block) ?? this.input.seek(this.inlinePositionsAt);
      this.positions.open(input, this.occurrences);
      this.hasOpenPositions = true;
    }
    this.positions.read(this.index, into);
  }
}
