import { lowerBound } from '../bytes/arrays.ts';
import type { Bitset } from '../bytes/bitset.ts';
import type { ByteReader } from '../bytes/byte-reader.ts';
import { readIntList } from '../bytes/packed-ints.ts';
import { fromUtf8 } from '../bytes/utf8.ts';
import type { TextEntry } from '../footer.ts';
import { BlockTable } from '../io/block-table.ts';
import { all, type SegmentFile } from '../io/segment-file.ts';
import { Link, TextBlock } from './text-block.ts';

function decodeTable(input: ByteReader): { blocks: BlockTable; extents: Int32Array; strongestLink: number } {
  const blocks = new BlockTable(input);
  const extents = readIntList(input);
  return { blocks, extents, strongestLink: extents.reduce((link, extent) => Math.max(link, extent & 3), 0) };
}

/** One field's raw values in one segment, in numbered blocks. */
export class TextColumn {
  readonly blockCount: number;
  readonly table: BlockTable;
  private readonly extents: Int32Array;
  private readonly strongestLink: number;

  constructor(
    readonly file: SegmentFile,
    entry: TextEntry,
  ) {
    const { blocks, extents, strongestLink } = file.table(entry.table, decodeTable);
    this.table = blocks;
    this.blockCount = blocks.count;
    this.extents = extents;
    this.strongestLink = strongestLink;
  }

  firstRow(block: number): number {
    return this.lastRow(block) - (this.extents[block] >>> 2);
  }

  lastRow(block: number): number {
    return this.table.firstKeys[block + 1];
  }

  /** One of `Link`: whether the block goes on with the value, or even the line, with which the one before ended. */
  link(block: number): number {
    return block < this.blockCount ? this.extents[block] & 3 : Link.none;
  }

  /** The first block with a value of this row or a later one, or `blockCount`. */
  firstBlockFrom(row: number): number {
    return lowerBound(this.table.firstKeys, row, 1) - 1;
  }

  /** Blocks that are asked for together are read together. */
  block(block: number): TextBlock | Promise<TextBlock> {
    return this.file.piece(this.table.ref(block), TextBlock.decode);
  }

  /** Adds to `blocks` all that are chained to them by `link` or a stronger one: the rest of their values or lines. */
  widen(blocks: Bitset, link: typeof Link.value | typeof Link.line): Bitset {
    if (this.strongestLink < link) return blocks;
    for (let block = blocks.next(0); block < blocks.size; block = blocks.next(block + 1)) {
      for (let back = block; this.link(back) >= link && !blocks.has(back - 1); back--) blocks.add(back - 1);
      if (this.link(block + 1) >= link) blocks.add(block + 1);
    }
    return blocks;
  }

  async values(row: number): Promise<string[]> {
    const indexes: number[] = [];
    for (let block = this.firstBlockFrom(row); block < this.blockCount && this.firstRow(block) <= row; block++) {
      indexes.push(block);
    }
    const values: string[] = [];
    for (const [i, { count, rowOffsets, starts, bytes }] of (
      await all(indexes.map((index) => this.block(index)))
    ).entries()) {
      const offset = row - this.firstRow(indexes[i]);
      for (let entry = lowerBound(rowOffsets, offset); entry < count && rowOffsets[entry] === offset; entry++) {
        const text = fromUtf8(bytes, starts[entry], starts[entry + 1]);
        if (entry === 0 && this.link(indexes[i]) !== Link.none) values[values.length - 1] += text;
        else values.push(text);
        this.file.fetcher.meter.spend(text.length);
      }
    }
    return values;
  }
}
