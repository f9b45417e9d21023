/**
 * Pieces that lie end to end, each covering a span of keys (rows, term ordinals or grams). Every stored
 * structure is one of these, so a scan of any of them is a few large reads.
 *
 *   table = offset:varint count:varint pieceLength:ints span:ints
 */
import { lowerBound } from '../bytes/arrays.ts';
import type { ByteReader } from '../bytes/byte-reader.ts';
import type { ByteWriter } from '../bytes/byte-writer.ts';
import { readListLength, readTotals, writeIntList, writeInts } from '../bytes/packed-ints.ts';
import { checkPiece, type PieceRef, sealPiece } from './piece.ts';
import type { SegmentFile } from './segment-file.ts';
import type { SegmentOutput } from './segment-output.ts';

/** How much a merge or a check reads of one structure at a time. */
const SCAN_BYTES = 512 * 1024;

export class BlockTable {
  readonly count: number;
  /** Block `i` covers the keys `[firstKeys[i], firstKeys[i + 1])`. */
  readonly firstKeys: Int32Array;
  private readonly offset: number;
  /** From `offset`, modulo 2^32. */
  private readonly starts: Int32Array;

  constructor(input: ByteReader) {
    this.offset = input.varint();
    this.count = readListLength(input);
    this.starts = readTotals(input, this.count);
    this.firstKeys = readTotals(input, this.count);
  }

  ref(block: number): PieceRef {
    return {
      offset: this.offset + (this.starts[block] >>> 0),
      length: (this.starts[block + 1] - this.starts[block]) | 0,
    };
  }

  /** The block that covers `key`, or `count` if the key is past them all. */
  find(key: number): number {
    return lowerBound(this.firstKeys, key + 1) - 1;
  }

  /** Every block as it is stored, checked, in order. */
  async *scan(file: SegmentFile): AsyncGenerator<{ block: number; offset: number; piece: Uint8Array }> {
    for (let block = 0; block < this.count; ) {
      const start = this.ref(block).offset;
      let end = block + 1;
      while (end < this.count && this.ref(end).offset - start < SCAN_BYTES) end++;
      const bytes = await file.raw({ offset: start, length: this.offset + (this.starts[end] >>> 0) - start });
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
  private offset: number | undefined;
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

  /** Nothing else may be added to `out` between the first drain and `finish`. */
  async drain(out: SegmentOutput): Promise<void> {
    this.offset ??= out.offset;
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
    table.varint(this.offset ?? 0);
    writeIntList(table, this.lengths);
    writeInts(table, Int32Array.from(this.spans), 0, this.spans.length);
  }
}
