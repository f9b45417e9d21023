import { MalformedDataError } from '../../base/errors.ts';
import type { PieceRef } from './piece.ts';
import type { Cacheable } from './piece-cache.ts';
import { all, type Decoder, type SegmentFile } from './segment-file.ts';

interface Pages {
  readonly count: number;
  ref(page: number): PieceRef;
}

const pagesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/**
 * The part of a long structure that a loop is working on. A page that must be read brings the next ones along, so
 * that a walk from front to back takes few round trips, and pages left behind are let go.
 */
export class PageWindow<T extends Cacheable> {
  private held: (T | undefined)[] = [];
  private heldBytes = 0;

  constructor(
    private readonly file: SegmentFile,
    private readonly pages: Pages,
    private readonly decode: Decoder<T>,
    private readonly readAheadBytes: number,
  ) {}

  /** A page of the last `load`. */
  at(page: number): T {
    const held = this.held[page];
    if (held === undefined) throw new MalformedDataError('a row lies outside the pages that should hold it');
    return held;
  }

  /** Loads the pages from `first` to `last`, both included. */
  loadRange(first: number, last: number): Promise<void> | undefined {
    if (this.takeCached(first, last)) return undefined;
    return this.load(pagesFrom(first, Math.min(last, this.pages.count - 1)));
  }

  /** The same if it takes no read, and tells whether it did. */
  takeCached(first: number, last: number): boolean {
    for (let page = first; page <= last && page < this.pages.count; page++) {
      if (this.held[page] !== undefined) continue;
      const cached = this.file.cached<T>(this.pages.ref(page).offset);
      if (cached === undefined) return false;
      if (this.heldBytes > 2 * this.readAheadBytes) this.keepOnly(pagesFrom(first, page));
      this.hold(page, cached);
    }
    return true;
  }

  /** Loads these ascending pages. Returns nothing if there is nothing to wait for. */
  load(pages: readonly number[]): Promise<void> | undefined {
    if (this.heldBytes > 2 * this.readAheadBytes && pages.some((page) => !this.held[page])) this.keepOnly(pages);
    let isReady = true;
    for (const page of pages) {
      if (this.held[page] !== undefined) continue;
      const cached = this.file.cached<T>(this.pages.ref(page).offset);
      if (cached === undefined) isReady = false;
      else this.hold(page, cached);
    }
    return isReady ? undefined : this.fetch(pages);
  }

  private async fetch(pages: readonly number[]): Promise<void> {
    const wanted = [...pages];
    const ahead = this.file.fetcher.readAhead(this.file.key, this.readAheadBytes);
    for (let page = pages[pages.length - 1] + 1, bytes = 0; page < this.pages.count; page++) {
      bytes += this.pages.ref(page).length;
      if (bytes > ahead) break;
      wanted.push(page);
    }
    const missing = wanted.filter((page) => this.held[page] === undefined);
    const loaded = await all(missing.map((page) => this.file.piece(this.pages.ref(page), this.decode)));
    for (const [i, page] of missing.entries()) this.hold(page, loaded[i]);
  }

  private hold(page: number, value: T): void {
    this.held[page] = value;
    this.heldBytes += value.byteLength;
  }

  private keepOnly(pages: readonly number[]): void {
    const before = this.held;
    this.held = [];
    this.heldBytes = 0;
    for (const page of pages) {
      const value = before[page];
      if (value !== undefined) this.hold(page, value);
    }
  }
}
