/**
 * A term's postings: the rows that hold it, how often, and where.
 *
 * A short list lies inside the term's dictionary entry, which saves a round trip. Its first row is kept there too.
 *
 *   inline = laterRows:ascending frequencies positions:ints
 *
 * A long one is cut into chunks. All its chunks of rows come first, then as many chunks of positions, so that a
 * query reads positions only if it needs them. The dictionary entry holds the directory.
 *
 *   directory = offset:varint chunkCount:varint (lastRowDelta:varint rowsLength:varint positionsLength:varint)*
 *   rows      = piece(count:varint rowBefore+1:varint lastRowDeltas:ints blockLengths:ints block*)
 *   block     = impactCount:u8 (frequency:smallInt norm:u8)* rows:ascending frequencies
 *   positions = piece(blockCount:varint blockLengths:ints (positions:ints)*)
 *
 * A block has 128 rows, but for a chunk's last. Frequencies are ints, each less one, and may be left out if all of the
 * term's are 1. Positions are differences within each row. A block's impacts bound its scores under any statistics:
 * each of its rows has an impact with a frequency no lower and a norm no higher.
 */
import { IntList } from '../../base/bytes/int-list.ts';

export const BLOCK_ROWS = 128;

/** What a dictionary says of one term's list. */
export interface PostingsRef {
  readonly docFreq: number;
  /** Equals `docFreq` in a field without frequencies. */
  readonly totalFreq: number;
  readonly firstRow: number;
  /** The inline list or the directory is at `entryStart` in these bytes. */
  readonly bytes: Uint8Array;
  readonly entryStart: number;
}

export const isInline = ({ docFreq, totalFreq }: { docFreq: number; totalFreq: number }): boolean =>
  docFreq <= 32 && totalFreq <= 128;

/** A whole list, decoded. */
export class Postings {
  readonly rows = new IntList();
  /** One for each row, always. */
  readonly freqs = new IntList();
  /** Differences within each row; empty in a field without positions. */
  readonly positions = new IntList();

  clear(): this {
    this.rows.length = 0;
    this.freqs.length = 0;
    this.positions.length = 0;
    return this;
  }
}
