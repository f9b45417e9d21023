/**
 * For each gram, the text blocks that hold it. Lists lie inside the dictionary, so a gram costs one read.
 *
 *   page  = count:varint codeDelta:ints blockCount:ints listLength:ints (blocks:ascending)*
 *   table = pages:blockTable commonCount:varint codeDelta:ints blockCount:smallInt*
 *
 * The table lists the common grams, so that a query can choose its rarest before it reads any.
 */
import { readAscending } from '../../base/bytes/ascending-ints.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import type { IntList } from '../../base/bytes/int-list.ts';
import { readListLength, readTotals } from '../../base/bytes/packed-ints.ts';

export class GramPage {
  readonly codes: Int32Array;
  private readonly totals: Int32Array;
  private readonly starts: Int32Array;
  private readonly lists: ByteReader;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    const input = new ByteReader(payload);
    const count = readListLength(input);
    this.codes = readTotals(input, count).subarray(1);
    this.totals = readTotals(input, count);
    this.starts = readTotals(input, count);
    this.lists = new ByteReader(payload.subarray(input.position));
    this.byteLength = payload.length + count * 12;
  }

  static decode = (payload: Uint8Array): GramPage => new GramPage(payload);

  /** Appends the blocks of `codes[index]`. */
  readBlocks(index: number, into: IntList): void {
    const count = this.totals[index + 1] - this.totals[index];
    readAscending(this.lists.seek(this.starts[index]), into.reserve(count), into.length, count, -1);
    into.length += count;
  }
}
