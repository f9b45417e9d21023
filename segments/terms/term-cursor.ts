import { grow } from '../../base/bytes/arrays.ts';
import type { Bitset } from '../../base/bytes/bitset.ts';
import { COST } from '../../base/costs.ts';
import { all } from '../io/segment-file.ts';
import type { TermBlock } from './term-block.ts';
import type { TermDictionary } from './term-dictionary.ts';
import type { TermWalker } from './term-queue.ts';

const NO_BLOCK = { first: 0, end: 0 };

/** Walks the text of a field's terms through the cache, and reads only the blocks that hold `wanted` ordinals. */
export class TermCursor implements TermWalker {
  term: Uint8Array = new Uint8Array(64);
  length = 0;
  ordinal = -1;
  private block: TermBlock | undefined;
  /** The ordinals of `block`. */
  private range = NO_BLOCK;
  private ahead = new Map<number, TermBlock>();

  constructor(
    private readonly dictionary: TermDictionary,
    private readonly wanted: Bitset | undefined,
    private readonly readBytes: number,
  ) {}

  next(): boolean | Promise<boolean> {
    const ordinal = this.wantedFrom(this.ordinal + 1);
    if (ordinal >= this.dictionary.size) return false;
    if (ordinal >= this.range.end) {
      const index = this.dictionary.blocks.find(ordinal);
      if (!this.ahead.has(index)) return this.readFrom(index).then(() => this.next());
      this.enter(index);
    }
    const block = this.block as TermBlock;
    while (this.ordinal < ordinal) this.length = block.advance(++this.ordinal - this.range.first, this.term);
    return true;
  }

  private wantedFrom(ordinal: number): number {
    return this.wanted ? this.wanted.next(ordinal) : ordinal;
  }

  private enter(index: number): void {
    const { blocks, file } = this.dictionary;
    this.block = this.ahead.get(index) as TermBlock;
    this.range = { first: blocks.firstKeys[index], end: blocks.firstKeys[index + 1] };
    this.ordinal = this.range.first - 1;
    this.term = grow(this.term, this.block.longest);
    file.fetcher.meter.spend(this.block.count * COST.automatonStep);
  }

  private async readFrom(first: number): Promise<void> {
    const { dictionary } = this;
    const { blocks } = dictionary;
    const indexes: number[] = [];
    for (let index = first, bytes = 0; index < blocks.count && bytes <= this.readBytes; ) {
      indexes.push(index);
      bytes += blocks.ref(index).length;
      index = blocks.find(this.wantedFrom(blocks.firstKeys[index + 1]));
    }
    const loaded = await all(indexes.map((index) => dictionary.block(index)));
    this.ahead = new Map(indexes.map((index, at) => [index, loaded[at]]));
  }
}
