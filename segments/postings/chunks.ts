/** Decodes the parts that `postings.ts` describes. */
import { readAscending } from '../../base/bytes/ascending-ints.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { readGroup, readInts, readListLength, readTotals } from '../../base/bytes/packed-ints.ts';
import { decodePieceInPlace, type PieceRef } from '../io/piece.ts';
import { BLOCK_ROWS, isInline, type Postings, type PostingsRef } from './postings.ts';

export class ChunkDirectory {
  readonly lastRows: number[] = [];
  readonly rows: PieceRef[] = [];
  readonly positions: PieceRef[] = [];

  constructor({ bytes, entryStart, firstRow }: PostingsRef) {
    const input = new ByteReader(bytes, entryStart);
    let offset = input.varint();
    const positionLengths: number[] = [];
    for (let chunks = input.varint(), last = firstRow - 1; chunks > 0; chunks--) {
      last += input.varint();
      const length = input.varint();
      this.lastRows.push(last);
      this.rows.push({ offset, length });
      positionLengths.push(input.varint());
      offset += length;
    }
    for (const length of positionLengths) {
      this.positions.push({ offset, length });
      offset += length;
    }
  }
}

export class RowsChunk {
  readonly input: ByteReader;
  readonly count: number;
  readonly blockCount: number;
  /** Block `i` holds rows in `(bounds[i], bounds[i + 1]]`. */
  readonly bounds: Int32Array;
  /** Where each block begins, less `base`. */
  private readonly starts: Int32Array;
  private readonly base: number;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    this.input = new ByteReader(payload);
    this.count = this.input.count(payload.length * BLOCK_ROWS);
    this.blockCount = Math.ceil(this.count / BLOCK_ROWS);
    this.bounds = readTotals(this.input, this.blockCount, this.input.varint() - 1);
    this.starts = readTotals(this.input, this.blockCount);
    this.base = this.input.position;
    this.byteLength = payload.length + this.blockCount * 8;
  }

  static decode = (payload: Uint8Array): RowsChunk => new RowsChunk(payload);

  /** Where the block's count of impacts is. */
  impactsAt(block: number): number {
    return this.base + this.starts[block];
  }

  /** Where the block's rows are. */
  rowsAt(block: number): number {
    const impacts = this.impactsAt(block);
    return impacts + 1 + 2 * this.input.bytes[impacts];
  }

  rowsIn(block: number): number {
    return Math.min(BLOCK_ROWS, this.count - block * BLOCK_ROWS);
  }

  /** Returns how many rows the block has, and leaves `input` at their frequencies. */
  readRows(block: number, rows: Int32Array, start: number): number {
    const count = this.rowsIn(block);
    readAscending(this.input.seek(this.rowsAt(block)), rows, start, count, this.bounds[block]);
    return count;
  }
}

export class PositionsChunk {
  private readonly input: ByteReader;
  private readonly starts: Int32Array;
  private readonly base: number;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    this.input = new ByteReader(payload);
    this.starts = readTotals(this.input, readListLength(this.input));
    this.base = this.input.position;
    this.byteLength = payload.length + this.starts.byteLength;
  }

  static decode = (payload: Uint8Array): PositionsChunk => new PositionsChunk(payload);

  seek(block: number): ByteReader {
    return this.input.seek(this.base + this.starts[block]);
  }
}

/** Reads one group of frequencies, or makes it up where the list has none. Returns their sum. */
export function readFreqs(
  input: ByteReader,
  ref: PostingsRef,
  freqs: Int32Array,
  start: number,
  count: number,
): number {
  if (ref.totalFreq === ref.docFreq) {
    for (let i = start; i < start + count; i++) freqs[i] = 1;
    return count;
  }
  if (ref.docFreq === 1 && isInline(ref)) {
    freqs[start] = ref.totalFreq;
    return ref.totalFreq;
  }
  readGroup(input, freqs, start, count);
  let sum = 0;
  for (let i = start; i < start + count; i++) sum += ++freqs[i];
  return sum;
}

/** Reads an inline list's rows, and leaves `input` at their frequencies. */
export function readInlineRows(input: ByteReader, ref: PostingsRef, rows: Int32Array, start: number): void {
  rows[start] = ref.firstRow;
  readAscending(input.seek(ref.entryStart), rows, start + 1, ref.docFreq - 1, ref.firstRow);
}

/** A run of stored bytes that holds whole lists. */
export interface PostingsRegion {
  readonly key: string;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** Appends a whole list to `into`. `entries` reads `ref.bytes`, and `region` holds the list's chunks if it has any. */
export function readPostings(
  ref: PostingsRef,
  entries: ByteReader,
  region: PostingsRegion,
  hasPositions: boolean,
  into: Postings,
  onPart?: () => void,
): void {
  const { rows } = into;
  if (isInline(ref)) {
    readInlineRows(entries, ref, rows.reserve(ref.docFreq), rows.length);
    finishBlock(ref, ref.docFreq, entries, hasPositions ? entries : undefined, into);
    onPart?.();
    return;
  }
  const directory = new ChunkDirectory(ref);
  for (let i = 0; i < directory.rows.length; i++) {
    const chunk = openChunk(region, directory.rows[i], RowsChunk.decode);
    const positions = hasPositions ? openChunk(region, directory.positions[i], PositionsChunk.decode) : undefined;
    rows.reserve(chunk.count);
    for (let block = 0; block < chunk.blockCount; block++) {
      finishBlock(ref, chunk.readRows(block, rows.items, rows.length), chunk.input, positions?.seek(block), into);
    }
    onPart?.();
  }
}

function openChunk<T>(region: PostingsRegion, { offset, length }: PieceRef, decode: (payload: Uint8Array) => T): T {
  const start = offset - region.offset;
  return decodePieceInPlace(region.key, offset, region.bytes.subarray(start, start + length), decode);
}

function finishBlock(
  ref: PostingsRef,
  count: number,
  freqs: ByteReader,
  positions: ByteReader | undefined,
  into: Postings,
) {
  const occurrences = readFreqs(freqs, ref, into.freqs.reserve(count), into.freqs.length, count);
  into.rows.length += count;
  into.freqs.length += count;
  if (positions === undefined) return;
  readInts(positions, into.positions.reserve(occurrences), into.positions.length, occurrences);
  into.positions.length += occurrences;
}
