import { writeAscending } from '../bytes/ascending-ints.ts';
import { ByteWriter } from '../bytes/byte-writer.ts';
import { writeIntList, writeInts } from '../bytes/packed-ints.ts';
import { toSmallIntAbove } from '../bytes/small-int.ts';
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

  constructor(
    private readonly out: SegmentOutput,
    private readonly hasPositions: boolean,
    /** By row. Undefined in a field without norms. */
    private readonly norms: Uint8Array | undefined,
  ) {}

  /** Appends to `entry` the list itself or, having written its chunks, their directory. */
  write(postings: Postings, totalFreq: number, entry: ByteWriter): void {
    const docFreq = postings.docs.length;
    if (!isInline({ docFreq, totalFreq })) {
      this.writeChunks(postings, totalFreq > docFreq, entry);
      return;
    }
    writeAscending(entry, postings.docs.items, 1, docFreq - 1, postings.docs.items[0]);
    if (totalFreq > docFreq && docFreq > 1) this.writeFreqs(entry, postings, 0, docFreq);
    if (this.hasPositions) writeInts(entry, postings.positions.items, 0, totalFreq);
  }

  private writeChunks(postings: Postings, hasFreqs: boolean, entry: ByteWriter): void {
    const docs = postings.docs.items;
    const directory: number[] = [];
    entry.varint(this.out.offset);
    this.positionPieces.clear();
    for (let start = 0, position = 0; start < postings.docs.length; ) {
      const before = start === 0 ? docs[0] - 1 : docs[start - 1];
      const chunk = this.encodeChunk(postings, hasFreqs, start, position, before);
      directory.push(docs[chunk.end - 1] - before, chunk.rowsLength, chunk.positionsLength);
      start = chunk.end;
      position = chunk.position;
    }
    this.out.addSealed(this.positionPieces.view());
    entry.varint(directory.length / 3);
    for (const value of directory) entry.varint(value);
  }

  private encodeChunk(postings: Postings, hasFreqs: boolean, start: number, firstPosition: number, before: number) {
    const [blocks, blockPositions] = [this.blocks.clear(), this.blockPositions.clear()];
    const docs = postings.docs.items;
    const [lastDeltas, lengths, positionLengths]: number[][] = [[], [], []];
    let [end, position, previous] = [start, firstPosition, before];
    while (end < postings.docs.length && blocks.length < CHUNK_BYTES && blockPositions.length < CHUNK_BYTES) {
      const count = Math.min(BLOCK_ROWS, postings.docs.length - end);
      const [blockStart, positionsStart] = [blocks.length, blockPositions.length];
      this.writeImpacts(postings, end, count);
      writeAscending(blocks, docs, end, count, previous);
      const occurrences = hasFreqs ? this.writeFreqs(blocks, postings, end, count) : count;
      if (this.hasPositions) writeInts(blockPositions, postings.positions.items, position, occurrences);
      position += occurrences;
      end += count;
      lastDeltas.push(docs[end - 1] - previous);
      lengths.push(blocks.length - blockStart);
      positionLengths.push(blockPositions.length - positionsStart);
      previous = docs[end - 1];
    }
    const payload = this.payload.clear();
    payload.varint(end - start);
    payload.varint(before + 1);
    for (const list of [lastDeltas, lengths]) writeInts(payload, Int32Array.from(list), 0, list.length);
    payload.append(blocks);
    const rowsLength = this.out.addPiece(payload.view(), 'plain');
    return { end, position, rowsLength, positionsLength: this.hasPositions ? this.sealPositions(positionLengths) : 0 };
  }

  private sealPositions(blockLengths: number[]): number {
    const payload = this.payload.clear();
    writeIntList(payload, blockLengths);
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
    const [docs, freqs] = [postings.docs.items, postings.freqs.items];
    let highest = 0;
    for (let i = start; i < start + count; i++) {
      const freq = toSmallIntAbove(freqs[i]);
      const norm = norms === undefined ? 1 : norms[docs[i]];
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
