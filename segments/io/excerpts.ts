/**
 * Takes a little out of each of many blocks, as a page of hits takes a record. A block is inflated as it arrives and
 * let go at once, so what a request holds goes with its answer and not with the blocks that it touches.
 *
 * The cache gets a request's first blocks whole, since their neighbours may be wanted next. Of the rest it gets what
 * was taken, or the block if that is no larger. So a large page is warm the second time, and pushes little out.
 */
import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import { decodePiece, type PieceRef } from './piece.ts';
import { type Cacheable, ENTRY_OVERHEAD, type PieceCache } from './piece-cache.ts';
import type { ObjectRange, Wanted } from './wanted.ts';

/** Of the cache: what one request may fill with whole blocks, and in all. */
const SHARE_FOR_BLOCKS = 1 / 16;
const SHARE_IN_ALL = 1 / 4;

/** A block, and a number that tells one of its excerpts from the others. */
export interface ExcerptRef {
  readonly block: PieceRef;
  readonly entry: number;
}

export interface Excerpting<Block extends Cacheable, Excerpt extends Cacheable> {
  readonly refs: readonly ExcerptRef[];
  decode(payload: Uint8Array): Block;
  /** The result must share no memory with the block. */
  cut(block: Block, entry: number): Excerpt;
  /** Called once for each of `refs`, in any order, until one call throws. */
  use(excerpt: Excerpt, at: number): void;
}

/** One call of `take`, while it waits for blocks. */
interface Job {
  readonly excerpting: Excerpting<Cacheable, Cacheable>;
  awaited: number;
  hasFailed: boolean;
  resolve(): void;
  reject(error: unknown): void;
}

interface Taker {
  readonly job: Job;
  readonly at: number;
}

/** The pieces of one object. */
interface Pieces {
  readonly key: string;
  rangeOf(block: PieceRef): ObjectRange;
  atHand<T extends Cacheable>(block: PieceRef, decode: (payload: Uint8Array) => T): T | undefined;
}

interface BlockFetcher {
  readonly cache: PieceCache;
  cached<T extends Cacheable>(key: string, slot: string): T | undefined;
  want(wanted: Wanted): void;
  spendOnLoading(nanos: number): void;
}

const slotOf = ({ block, entry }: ExcerptRef): string => `${block.offset}:${entry}`;

/** One for each request, so that all who want a block at about the same time share its read. */
export class ExcerptReader {
  /** By offset and key, who waits for each block that is under way. */
  private readonly waiting = new Map<string, Taker[]>();
  private cachedBytes = 0;

  constructor(private readonly fetcher: BlockFetcher) {}

  /** Returns a promise only if it must read. */
  take<Block extends Cacheable, Excerpt extends Cacheable>(
    pieces: Pieces,
    excerpting: Excerpting<Block, Excerpt>,
  ): Promise<void> | undefined {
    const { refs, decode, cut, use } = excerpting;
    const missing: number[] = [];
    for (const [at, ref] of refs.entries()) {
      const block = pieces.atHand(ref.block, decode);
      const excerpt = block ? cut(block, ref.entry) : this.fetcher.cached<Excerpt>(pieces.key, slotOf(ref));
      if (excerpt) use(excerpt, at);
      else missing.push(at);
    }
    if (missing.length === 0) return undefined;
    return new Promise((resolve, reject) => {
      const job = { excerpting, awaited: missing.length, hasFailed: false, resolve, reject };
      for (const at of missing) this.takersOf(pieces.rangeOf(refs[at].block)).push({ job, at });
    });
  }

  private takersOf(range: ObjectRange): Taker[] {
    const id = `${range.offset} ${range.key}`;
    return remembered(this.waiting, id, () => {
      const takers: Taker[] = [];
      const deliver = (piece: Uint8Array): void => {
        this.waiting.delete(id);
        this.serve(range, piece, takers);
      };
      const fail = (error: unknown): void => {
        this.waiting.delete(id);
        for (const { job } of takers) {
          job.hasFailed = true;
          job.reject(error);
        }
      };
      const { key, offset, length, size } = range;
      this.fetcher.want({ key, offset, length, size, heldBytes: length, isPassing: true, deliver, fail });
      return takers;
    });
  }

  /** If it throws, all the takers fail, and the rest of their blocks are not inflated. */
  private serve({ key, offset }: ObjectRange, piece: Uint8Array, takers: readonly Taker[]): void {
    const live = takers.filter(({ job }) => !job.hasFailed);
    if (live.length === 0) return;
    const block = decodePiece(key, offset, piece, live[0].job.excerpting.decode);
    const excerpts = new Map<string, Cacheable>();
    const taken = live.map(({ job: { excerpting }, at }) => {
      const ref = excerpting.refs[at];
      return remembered(excerpts, slotOf(ref), () => excerpting.cut(block, ref.entry));
    });
    this.cache(key, offset, block, excerpts);
    this.fetcher.spendOnLoading(COST.piece + block.byteLength * COST.inflatedByte);
    for (const [place, { job, at }] of live.entries()) {
      job.excerpting.use(taken[place], at);
      if (--job.awaited === 0) job.resolve();
    }
  }

  private cache(key: string, offset: number, block: Cacheable, excerpts: ReadonlyMap<string, Cacheable>): void {
    const { cache } = this.fetcher;
    if (this.cachedBytes >= cache.maxBytes * SHARE_IN_ALL) return;
    let excerptBytes = 0;
    for (const { byteLength } of excerpts.values()) excerptBytes += byteLength + ENTRY_OVERHEAD;
    if (this.cachedBytes < cache.maxBytes * SHARE_FOR_BLOCKS || block.byteLength <= excerptBytes) {
      cache.set(key, offset, block);
      this.cachedBytes += block.byteLength + ENTRY_OVERHEAD;
    } else {
      for (const [slot, excerpt] of excerpts) cache.set(key, slot, excerpt);
      this.cachedBytes += excerptBytes;
    }
  }
}
