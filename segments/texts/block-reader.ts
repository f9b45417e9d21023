import type { Bitset } from '../../base/bytes/bitset.ts';
import { discard } from '../../base/bytes/garbage.ts';
import { COST } from '../../base/costs.ts';
import { decodePiece } from '../io/piece.ts';
import { TEXT_BLOCK_BYTES, type TextBlock } from './text-block.ts';
import type { TextColumn } from './text-column.ts';

/** One pass over a large column may take this share of a full cache. More would push out what quicker searches need. */
const SHARE_OF_CACHE = 1 / 16;
/** A column is large if its text would fill the cache this many times. */
const LARGE_COLUMN = 2;
const COMPRESSION_RATIO = 4;
const FULL_CACHE = 0.9;

/**
 * A forward pass over a column's blocks. It reads ahead, but inflates only the blocks that turn out to be needed.
 *
 * A block costs some 5 µs to search, 35 µs to inflate and 150 µs to read. So a pass that is too long for the cache to
 * keep inflated is kept compressed, and one that is too long for that is not kept.
 */
export class BlockReader {
  private ahead = new Map<number, Uint8Array>();
  /** The payload of the block that was given last, if the cache does not have it. */
  private unshared: Uint8Array | undefined;
  private readonly keeps: 'inflated' | 'compressed' | 'nothing';

  /** `length` is about how many blocks the pass will need. */
  constructor(
    private readonly column: TextColumn,
    length: number,
  ) {
    const cacheBlocks = column.file.fetcher.cache.maxBytes / TEXT_BLOCK_BYTES;
    const share = cacheBlocks * SHARE_OF_CACHE;
    if (length <= share || column.blockCount <= cacheBlocks * LARGE_COLUMN) this.keeps = 'inflated';
    else this.keeps = length <= share * COMPRESSION_RATIO ? 'compressed' : 'nothing';
  }

  /** Undefined if the block must be fetched first. */
  atHand(block: number): TextBlock | undefined {
    this.unshared = undefined;
    const { file, table } = this.column;
    const { offset } = table.ref(block);
    const cached = file.cached<TextBlock>(offset);
    if (cached) return cached;
    const piece = file.cached<Uint8Array>(compressedSlot(offset)) ?? this.ahead.get(block);
    return piece && this.inflate(offset, piece);
  }

  /** Reads `block` and the `likely` ones after it: up to `most` in all, of some 4 KB each, and about `nanos` of work. */
  async fetch(block: number, likely: Pick<Bitset, 'next' | 'size'>, most: number, nanos: number): Promise<TextBlock> {
    const { file, table } = this.column;
    const { maxGap, maxWaste } = file.fetcher.joining;
    const blocks = [block];
    let [left, waste, last] = [nanos, 0, table.ref(block)];
    for (let next = likely.next(block + 1); next < likely.size && blocks.length < most; next = likely.next(next + 1)) {
      const ref = table.ref(next);
      if (this.isCached(ref.offset)) continue;
      const gap = ref.offset - last.offset - last.length;
      left -= ref.length * COST.nativeByte + (gap > maxGap ? COST.read : gap * COST.nativeByte);
      // Past so much waste the fetcher would stop joining, and one more batch is fewer round trips than that.
      if (gap <= maxGap) waste += gap;
      if (left < 0 || waste > maxWaste) break;
      blocks.push(next);
      last = ref;
    }
    this.release();
    const pieces = await Promise.all(blocks.map((wanted) => file.raw(table.ref(wanted))));
    this.ahead = new Map(blocks.map((wanted, at) => [wanted, pieces[at]]));
    return this.inflate(table.ref(block).offset, pieces[0]);
  }

  /** Frees the block that was given last, unless others may use it. The caller must keep no view of it. */
  discardLast(): void {
    if (this.unshared) discard(this.unshared);
    this.unshared = undefined;
  }

  release(): void {
    this.ahead.clear();
  }

  private isCached(offset: number): boolean {
    const { key, fetcher } = this.column.file;
    return (fetcher.cache.get(key, offset) ?? fetcher.cache.get(key, compressedSlot(offset))) !== undefined;
  }

  private inflate(offset: number, piece: Uint8Array): TextBlock {
    const { key, fetcher } = this.column.file;
    const { cache } = fetcher;
    const isShared = this.keeps === 'inflated' || cache.bytes < cache.maxBytes * FULL_CACHE;
    const text = decodePiece(key, offset, piece, (payload) => {
      this.unshared = isShared ? undefined : payload;
      return this.column.decode(payload);
    });
    fetcher.spendOnLoading(text.byteLength * COST.inflatedByte);
    if (isShared) cache.set(key, offset, text);
    // A copy, since the piece is a view of a whole read.
    else if (this.keeps === 'compressed' && !this.isCached(offset))
      cache.set(key, compressedSlot(offset), new Uint8Array(piece));
    return text;
  }
}

/** No piece has a negative offset. */
const compressedSlot = (offset: number): number => -1 - offset;
