import type { Bitset } from '../bytes/bitset.ts';
import { decodePiece } from '../io/piece.ts';
import { TextBlock } from './text-block.ts';
import type { TextColumn } from './text-column.ts';

/** One pass adds this many blocks, about 4 MB, to a full cache. More would only push out what other searches need. */
const MOST_CACHED = 256;
const NANOS_PER_READ = 150_000;
/** For a block that the read of its neighbour takes along. */
const NANOS_PER_JOINED_BLOCK = 5_000;
const JOINED_WITHIN_BLOCKS = 8;
const NANOS_PER_BYTE_INFLATED = 2.5;

/** A forward pass over a column's blocks. It reads ahead, but inflates only the blocks that turn out to be needed. */
export class BlockReader {
  private ahead = new Map<number, Uint8Array>();
  release(): void {
    this.ahead.clear();
  }

  private inflated = 0;

  constructor(private readonly column: TextColumn) {}

  /** Undefined if the block must be fetched first. */
  atHand(block: number): TextBlock | undefined {
    const piece = this.ahead.get(block);
    const cached = this.column.file.cached<TextBlock>(this.column.table.ref(block).offset);
    return cached ?? (piece && this.inflate(block, piece));
  }

  /** Reads `block` and the `likely` ones after it: up to `most` in all, of some 4 KB each, and about `nanos` of work. */
  async fetch(block: number, likely: Pick<Bitset, 'next' | 'size'>, most: number, nanos: number): Promise<TextBlock> {
    const { file, table } = this.column;
    const blocks = [block];
    for (let next = likely.next(block + 1), left = nanos; next < likely.size; next = likely.next(next + 1)) {
      if (file.fetcher.cache.get(file.key, table.ref(next).offset) !== undefined) continue;
      left -= next - blocks[blocks.length - 1] > JOINED_WITHIN_BLOCKS ? NANOS_PER_READ : NANOS_PER_JOINED_BLOCK;
      if (left < 0 || blocks.push(next) >= most) break;
    }
    this.release();
    const pieces = await Promise.all(blocks.map((wanted) => file.raw(table.ref(wanted))));
    this.ahead = new Map(blocks.map((wanted, at) => [wanted, pieces[at]]));
    return this.inflate(block, pieces[0]);
  }

  private inflate(block: number, piece: Uint8Array): TextBlock {
    const { key, fetcher } = this.column.file;
    const { cache, meter } = fetcher;
    const { offset } = this.column.table.ref(block);
    const text = decodePiece(key, offset, piece, TextBlock.decode);
    meter.spend(text.byteLength * NANOS_PER_BYTE_INFLATED);
    if (this.inflated++ < MOST_CACHED || cache.bytes < cache.maxBytes * 0.9) cache.set(key, offset, text);
    return text;
  }
}
