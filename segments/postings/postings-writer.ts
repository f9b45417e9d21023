import { writeAscending } from '../../base/bytes/ascending-ints.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import { writeInts } from '../../base/bytes/packed-ints.ts';
import { toSmallIntAbove } from '../../base/bytes/small-int.ts';
import { writePiece } from '../io/piece.ts';
import type { SegmentOutput } from '../io/segment-output.ts';
import { BLOCK_ROWS, isInline, type Postings } from './postings.ts';

/** A chunk is read whole, so it ends once its rows or its positions reach this size. */
const CHUNK_BYTES = 32 * 1024;
const NO_NORM = 256;

/** Encodes the lists of one field, as `postings.ts` lays them out. */
export class PostingsWriter {
  private readonly blocks = new ByteWriter();
  private readonly blockPositions = new ByteWriter();
  private readonly payload = new ByteWriter();
  private readonly positionPieces = new ByteWriter();
  private readonly scratch = new Int32Array(BLOCK_ROWS);
  private readonly leastNorms = new Int16Array(256).fill(NO_NORM);
  /** Of the open chunk's blocks. */
  private readonly lastDeltas = new IntList();
  private readonly lengths = new IntList();
  private readonly positionLengths = new IntList();
  /** Of the list whose chunks are being written. */
  private readonly directory = new ByteWriter();
  private chunkCount = 0;
  private offset = 0;
  private lastRow = 0;
  /** How far its encoding has come in the part at hand. */
  private row = 0;
  private position = 0;

  constructor(
    private readonly out: SegmentOutput,
    private readonly hasPositions: boolean,
    /** By row. Undefined in a field without norms. */
    private readonly norms: Uint8Array | undefined,
  ) {}

  /** Writes the next rows of a list that is too long to hold whole. Whether it needs frequencies is not known yet. */
  writePart(postings: Postings): void {
    this.writeChunks(postings, true);
  }

  /** Ends a list with these rows, and appends to `entry` the list itself or its directory. The totals are the whole list's. */
  finish(postings: Postings, docFreq: number, totalFreq: number, entry: ByteWriter): void {
    if (isInline({ docFreq, totalFreq })) {
      writeAscending(entry, postings.rows.items, 1, docFreq - 1, postings.rows.items[0]);
      if (totalFreq > docFreq && docFreq > 1) this.writeFreqs(entry, postings, 0, docFreq);
      if (this.hasPositions) writeInts(entry, postings.positions.items, 0, totalFreq);
      return;
    }
    this.writeChunks(postings, totalFreq > docFreq);
    this.out.addSealed(this.positionPieces.view());
    entry.varint(this.offset);
    entry.varint(this.chunkCount);
    entry.append(this.directory);
    this.positionPieces.clear();
    this.directory.clear();
    this.chunkCount = 0;
  }

  private writeChunks(postings: Postings, hasFreqs: boolean): void {
    if (this.chunkCount === 0) {
      this.offset = this.out.offset;
      this.lastRow = postings.rows.items[0] - 1;
    }
    this.row = 0;
    this.position = 0;
    while (this.row < postings.rows.length) this.writeChunk(postings, hasFreqs);
  }

  private writeChunk(postings: Postings, hasFreqs: boolean): void {
    const { blocks, blockPositions, lastDeltas, lengths, directory, row: firstRow, lastRow: before } = this;
    for (const part of [blocks, blockPositions, lastDeltas, lengths, this.positionLengths]) part.length = 0;
    while (this.row < postings.rows.length && blocks.length < CHUNK_BYTES && blockPositions.length < CHUNK_BYTES) {
      this.writeBlock(postings, hasFreqs);
    }
    const payload = this.payload.clear();
    payload.varint(this.row - firstRow);
    payload.varint(before + 1);
    writeInts(payload, lastDeltas.items, 0, lastDeltas.length);
    writeInts(payload, lengths.items, 0, lengths.length);
    payload.append(blocks);
    directory.varint(this.lastRow - before);
    directory.varint(this.out.addPiece(payload.view(), 'plain'));
    directory.varint(this.hasPositions ? this.sealPositions() : 0);
    this.chunkCount++;
  }

  private writeBlock(postings: Postings, hasFreqs: boolean): void {
    const { blocks, blockPositions, row } = this;
    const rows = postings.rows.items;
    const count = Math.min(BLOCK_ROWS, postings.rows.length - row);
    const blockStart = blocks.length;
    const positionsStart = blockPositions.length;
    this.writeImpacts(postings, row, count);
    writeAscending(blocks, rows, row, count, this.lastRow);
    const occurrences = hasFreqs ? this.writeFreqs(blocks, postings, row, count) : count;
    if (this.hasPositions) writeInts(blockPositions, postings.positions.items, this.position, occurrences);
    this.lastDeltas.push(rows[row + count - 1] - this.lastRow);
    this.lengths.push(blocks.length - blockStart);
    this.positionLengths.push(blockPositions.length - positionsStart);
    this.lastRow = rows[row + count - 1];
    this.row += count;
    this.position += occurrences;
  }

  private sealPositions(): number {
    const { items, length } = this.positionLengths;
    const payload = this.payload.clear();
    payload.varint(length);
    writeInts(payload, items, 0, length);
    payload.append(this.blockPositions);
    return writePiece(this.positionPieces, payload.view(), 'plain');
  }

  /** Returns their sum. */
  private writeFreqs(out: ByteWriter, postings: Postings, start: number, count: number): number {
    const freqs = postings.freqs.items;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      sum += freqs[start + i];
      this.scratch[i] = freqs[start + i] - 1;
    }
    writeInts(out, this.scratch, 0, count);
    return sum;
  }

  /** Writes the pairs that no other row of the block beats on both frequency and norm. */
  private writeImpacts(postings: Postings, start: number, count: number): void {
    const { blocks, leastNorms, norms } = this;
    const rows = postings.rows.items;
    const freqs = postings.freqs.items;
    let highest = 0;
    for (let i = start; i < start + count; i++) {
      const freq = toSmallIntAbove(freqs[i]);
      const norm = norms === undefined ? 1 : norms[rows[i]];
      if (norm < leastNorms[freq]) leastNorms[freq] = norm;
      if (freq > highest) highest = freq;
    }
    const countAt = blocks.length;
    blocks.byte(0);
    for (let freq = highest, least = NO_NORM; freq > 0; freq--) {
      if (leastNorms[freq] < least) {
        least = leastNorms[freq];
        blocks.byte(freq);
        blocks.byte(least);
        blocks.buffer[countAt]++;
      }
      leastNorms[freq] = NO_NORM;
    }
  }
}
