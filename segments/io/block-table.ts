/**
 * A row of pieces, each covering a span of keys (rows, term ordinals or grams). Every stored structure is one of
 * these. Its pieces lie end to end, with few gaps if any, so a scan is a few large reads.
 *
 *   table = count:varint pieceLength:ints span:ints stretchCount:varint (firstPiece:varint offset:varint)*
 */
import { lowerBound } from '../../base/bytes/arrays.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import type { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { readListLength, readTotals, writeIntList, writeInts } from '../../base/bytes/packed-ints.ts';
import { checkPiece, type PieceRef, sealPiece } from './piece.ts';
import type { SegmentFile } from './segment-file.ts';
import type { SegmentOutput } from './segment-output.ts';

/** How much a merge or a check reads of one structure at a time. */
export const SCAN_BYTES = 512 * 1024;

export class BlockTable {
  readonly count: number;
  /** Block `i` covers the keys `[firstKeys[i], firstKeys[i + 1])`. */
  readonly firstKeys: Int32Array;
  /** Running totals of the lengths, modulo 2^32. */
  private readonly totals: Int32Array;
  /** The blocks that do not follow the one before, and their offsets. */
  private readonly stretchBlocks: number[] = [];
  private readonly stretchOffsets: number[] = [];

  constructor(input: ByteReader) {
    this.count = readListLength(input);
    this.totals = readTotals(input, this.count);
    this.firstKeys = readTotals(input, this.count);
    for (let stretches = input.count(this.count); stretches > 0; stretches--) {
      this.stretchBlocks.push(input.varint());
      this.stretchOffsets.push(input.varint());
    }
  }

  /** Of all the blocks together. */
  get bytes(): number {
    return this.totals[this.count] >>> 0;
  }

  ref(block: number): PieceRef {
    const { totals, stretchBlocks } = this;
    const stretch = lowerBound(stretchBlocks, block + 1, 1) - 1;
    return {
      offset: this.stretchOffsets[stretch] + ((totals[block] - totals[stretchBlocks[stretch]]) >>> 0),
      length: (totals[block + 1] - totals[block]) | 0,
    };
  }

  /** The block that covers `key`, or `count` if the key is past them all. */
  find(key: number): number {
    return lowerBound(this.firstKeys, key + 1) - 1;
  }

  /** Every block as it is stored, checked, in order. */
  async *scan(
    file: SegmentFile,
    readBytes = SCAN_BYTES,
  ): AsyncGenerator<{ block: number; offset: number; piece: Uint8Array }> {
    for (let block = 0; block < this.count; ) {
      const start = this.ref(block).offset;
      let end = block + 1;
      while (end < this.count && this.ref(end).offset - start < readBytes) end++;
      const last = this.ref(end - 1);
      const bytes = await file.raw({ offset: start, length: last.offset + last.length - start });
      for (; block < end; block++) {
        const { offset, length } = this.ref(block);
        const piece = bytes.subarray(offset - start, offset - start + length);
        checkPiece(file.key, offset, piece);
        yield { block, offset, piece };
      }
    }
  }
}

/** Holds blocks until they are drained, so that several structures can be built at once and still lie apart. */
export class BlockTableWriter {
  /** Pairs of a stretch's first block and its offset. */
  private readonly stretches: number[] = [];
  private drainedTo = -1;
  private readonly lengths: number[] = [];
  private readonly spans: number[] = [];
  private waiting: Uint8Array[] = [];
  waitingBytes = 0;

  get count(): number {
    return this.lengths.length;
  }

  add(payload: Uint8Array, codec: 'plain' | 'deflate', span: number): void {
    this.addSealed(sealPiece(payload, codec), span);
  }

  addSealed(piece: Uint8Array, span: number): void {
    this.waiting.push(piece);
    this.waitingBytes += piece.length;
    this.lengths.push(piece.length);
    this.spans.push(span);
  }

  async drain(out: SegmentOutput): Promise<void> {
    if (this.waiting.length === 0) return;
    if (out.offset !== this.drainedTo) this.stretches.push(this.count - this.waiting.length, out.offset);
    this.drainedTo = out.offset + this.waitingBytes;
    const pieces = this.waiting;
    this.waiting = [];
    this.waitingBytes = 0;
    for (const piece of pieces) {
      out.addSealed(piece);
      if (out.isFull) await out.flush();
    }
  }

  /** Writes the remaining blocks to `out`, and appends their table to `table`. */
  async finish(out: SegmentOutput, table: ByteWriter): Promise<void> {
    await this.drain(out);
    writeIntList(table, this.lengths);
    writeInts(table, Int32Array.from(this.spans), 0, this.spans.length);
    table.varint(this.stretches.length / 2);
    for (const value of this.stretches) table.varint(value);
  }
}
