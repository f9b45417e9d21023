import { type Ints, lowerBound, narrowed } from '../../base/bytes/arrays.ts';
import type { Bitset } from '../../base/bytes/bitset.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import { readIntList } from '../../base/bytes/packed-ints.ts';
import { BlockTable } from '../io/block-table.ts';
import type { TextEntry } from '../io/footer.ts';
import type { Decoder, SegmentFile } from '../io/segment-file.ts';
import { Link, type Seam, TEXT_BLOCK_BYTES, TextBlock } from './text-block.ts';

type Chain = typeof Link.value | typeof Link.line;

interface Layout {
  readonly blocks: BlockTable;
  readonly extents: Ints;
  readonly parts: Ints;
  readonly linesBefore: Ints;
  /** The first and the last block of each value, or line, that has several: `[first, last, first, last, ...]`. */
  readonly runs: Readonly<Record<Chain, readonly number[]>>;
}

function decodeTable(input: ByteReader): Layout {
  const blocks = new BlockTable(input);
  const [extents, parts, linesBefore] = [readIntList(input), readIntList(input), readIntList(input)].map(narrowed);
  const runsOf = (chain: Chain): number[] => {
    const runs: number[] = [];
    for (let block = 0; block < extents.length; block++) {
      if ((extents[block] & 3) < chain) continue;
      if (parts[block] > 1 && runs.at(-1) === block - 1) runs[runs.length - 1] = block;
      else runs.push(block - 1, block);
    }
    return runs;
  };
  return {
    blocks,
    extents,
    parts,
    linesBefore,
    runs: { [Link.value]: runsOf(Link.value), [Link.line]: runsOf(Link.line) },
  };
}

/** One field's raw values in one segment, in numbered blocks. */
export class TextColumn {
  readonly decode: Decoder<TextBlock> = TextBlock.decode;
  readonly blockCount: number;
  readonly table: BlockTable;
  private readonly layout: Layout;

  constructor(
    readonly file: SegmentFile,
    entry: TextEntry,
  ) {
    this.layout = file.table(entry.table, decodeTable);
    this.table = this.layout.blocks;
    this.blockCount = this.table.count;
  }

  firstRow(block: number): number {
    return this.lastRow(block) - (this.layout.extents[block] >>> 2);
  }

  lastRow(block: number): number {
    return this.table.firstKeys[block + 1];
  }

  /** One of `Link`: whether the block goes on with the value, or even the line, with which the one before ended. */
  link(block: number): number {
    return block < this.blockCount ? this.layout.extents[block] & 3 : Link.none;
  }

  /** Whether all that the block holds is a part of a value, and neither its first nor its last. */
  isMiddle(block: number): boolean {
    return block + 1 < this.blockCount && this.layout.parts[block + 1] > 1;
  }

  /** Of the block's first entry. */
  seam(block: number): Seam {
    return { link: this.link(block), part: this.layout.parts[block], linesBefore: this.layout.linesBefore[block] };
  }

  /** The block in which this one's last entry has the end of its value. */
  endOfLastValue(block: number): number {
    const { parts } = this.layout;
    let end = block;
    while (end + 1 < this.blockCount && end + 1 - parts[end + 1] <= block) end++;
    return end;
  }

  /** The first block with a value of this row or a later one, or `blockCount`. */
  firstBlockFrom(row: number): number {
    return lowerBound(this.table.firstKeys, row, 1) - 1;
  }

  /** About the size of the blocks that hold the values of the rows from `first` to `last`. */
  bytesAround(first: number, last: number): number {
    const start = this.firstBlockFrom(first);
    let end = start;
    while (end < this.blockCount && this.firstRow(end) <= last) end++;
    return (end - start) * TEXT_BLOCK_BYTES;
  }

  /** About the size of a row's values. In a block of many rows few may have one, so it counts for a quarter at least. */
  bytesOfRow(row: number): number {
    let bytes = 0;
    for (let block = this.firstBlockFrom(row); block < this.blockCount && this.firstRow(block) <= row; block++) {
      bytes += TEXT_BLOCK_BYTES / Math.min(4, this.lastRow(block) - this.firstRow(block) + 1);
    }
    return bytes;
  }

  /** Blocks that are asked for together are read together. */
  block(block: number): TextBlock | Promise<TextBlock> {
    return this.file.piece(this.table.ref(block), this.decode);
  }

  /** `blocks`, and those that hold the rest of their values or lines. It may be the same set. */
  widen(blocks: Bitset, chain: Chain): Bitset {
    const runs = this.layout.runs[chain];
    if (runs.length === 0) return blocks;
    const wider = blocks.clone();
    for (let i = 0, member = -1; i < runs.length; i += 2) {
      if (member < runs[i]) member = blocks.next(runs[i]);
      if (member <= runs[i + 1]) for (let block = runs[i]; block <= runs[i + 1]; block++) wider.add(block);
    }
    return wider;
  }
}
