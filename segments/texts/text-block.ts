/**
 * Raw text, where a pattern can be run over it without parsing JSON.
 *
 *   block = count:varint rowDelta:ints length:ints utf8
 *   table = blocks:blockTable (lastRow-firstRow)*4+link:ints part:ints linesBefore:ints
 *
 * An entry is a value, or a part of one: a long value is cut after a line feed, and inside a line (between
 * characters) only if the line is huge. Only a block's first entry can be a later part, as its seam tells. Rows
 * count from the block's first, so a merge can copy the block as it is.
 */
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { readListLength, readTotals } from '../../base/bytes/packed-ints.ts';

/** Larger blocks compress better and need fewer gram postings; smaller ones leave less to inflate for a candidate. */
export const TEXT_BLOCK_BYTES = 16 * 1024;

/** How a block's first entry is joined to the block before. Each implies the ones below it. */
export const Link = { none: 0, value: 1, line: 2 } as const;

/** Where an entry stands in its value. */
export interface Seam {
  /** One of `Link`. */
  readonly link: number;
  /** How many parts, and so blocks, come before it. */
  readonly part: number;
  /** The line feeds in those parts. */
  readonly linesBefore: number;
}

export const VALUE_START: Seam = { link: Link.none, part: 0, linesBefore: 0 };

export class TextBlock {
  readonly count: number;
  /** Entry `i` belongs to the row `column.firstRow(block) + rowOffsets[i]`. */
  readonly rowOffsets: Int32Array;
  /** Entry `i` is `bytes[starts[i], starts[i + 1])`. Nothing parts one entry from the next. */
  readonly starts: Int32Array;
  readonly bytes: Uint8Array;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    const input = new ByteReader(payload);
    this.count = readListLength(input);
    this.rowOffsets = readTotals(input, this.count).subarray(1);
    this.starts = readTotals(input, this.count);
    this.bytes = input.take(this.starts[this.count]);
    this.byteLength = payload.length + this.count * 8;
  }

  static decode = (payload: Uint8Array): TextBlock => new TextBlock(payload);
}
