/**
 * Reads objects in aligned pages, so that what one query brought from a distant bucket serves the next, and other
 * isolates too. A range is looked for in the isolate's pages, then in the shared ones, and last in the bucket.
 *
 * Pages are only ever a saving. Without the CPU, the memory or the calls for them, ranges are read as they were asked.
 */

import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import type { Range } from './join-ranges.ts';
import type { PieceRef } from './piece.ts';
import type { PieceCache } from './piece-cache.ts';
import { deliverAll, type ObjectRange, type Wanted } from './wanted.ts';

/** Pages that isolates share. It may lose any at any time, and never fails. */
export interface SharedPages {
  /** How many more calls the request may make. */
  readonly callsLeft: number;
  /** `part` counts from the page's start. Gives those very bytes, or nothing. */
  read(page: Range, part: PieceRef): Promise<Uint8Array | undefined>;
  /** Goes on in the background. The promise tells when `bytes` are no longer held. */
  write(page: Range, bytes: Uint8Array): Promise<void>;
}

export interface Paging {
  readonly pageBytes: number;
  readonly shared?: SharedPages;
  /** Reads every page from the bucket again, and replaces its copies: for a second try after damage was found. */
  readonly renews?: boolean;
  /** Claims memory if that keeps nobody waiting. Returns what gives it back. */
  borrow(bytes: number): (() => void) | undefined;
}

/** A batch that touches more is a scan. Its pages would cost more than they could ever save. */
const MOST_PAGES = 14;
/** Pages must not turn an answer that would have been whole into a partial one. */
const SHARE_OF_BUDGET = 1 / 4;
/** A page is read, checked, and written to the shared ones. */
const NANOS_PER_BYTE = 2 * COST.nativeByte;

/** A page that the isolate lacks, and what is wanted of it. */
interface Missing extends ObjectRange {
  readonly parts: Wanted[];
  /** Whether the rest of it will probably be wanted soon. */
  readonly isLikely?: boolean;
}

export class PageReader {
  /** By `idOf`, the pages that this request is reading. Ranges may be added to them until they come. */
  private readonly underWay = new Map<string, Missing>();
  private spentNanos = 0;

  constructor(
    readonly paging: Paging,
    private readonly cache: PieceCache,
    private readonly meter: Meter,
    private readonly readFromBucket: (wanted: readonly Wanted[]) => void,
  ) {}

  /** Never rejects: failures go to those who wanted the ranges. */
  async serve(batch: readonly Wanted[], likely: readonly ObjectRange[]): Promise<void> {
    const missing = new Map<string, Missing>();
    this.addMissing(batch, missing);
    if (missing.size > MOST_PAGES) return this.readFromBucket([...missing.values()].flatMap(({ parts }) => parts));
    this.addLikely(likely, missing);
    const { shared, renews } = this.paging;
    const pages = [...missing.values()];
    const asks = shared && !renews && shared.callsLeft >= pages.length;
    const found = asks ? await Promise.all(pages.map((page) => this.takeShared(page, shared))) : [];
    this.readFromBucket(this.widen(pages.filter((_, at) => !found[at])));
  }

  /** Delivers what is at hand, and adds the rest to its pages. */
  private addMissing(batch: readonly Wanted[], missing: Map<string, Missing>): void {
    for (const wanted of batch) {
      const pages = this.pagesOf(wanted);
      for (const [at, part] of split(wanted, pages).entries()) {
        const page = pages[at];
        const bytes = this.cached(page);
        if (bytes) deliverAll([part], page.offset, bytes);
        else
          (this.underWay.get(idOf(page)) ?? remembered(missing, idOf(page), () => ({ ...page, parts: [] }))).parts.push(
            part,
          );
      }
    }
  }

  private addLikely(likely: readonly ObjectRange[], missing: Map<string, Missing>): void {
    for (const page of likely.flatMap((range) => this.pagesOf(range))) {
      const id = idOf(page);
      if (this.underWay.has(id) || this.cached(page)) continue;
      const pages = missing.size + Number(!missing.has(id));
      if (pages > MOST_PAGES || !this.canAfford(pages * this.paging.pageBytes)) return;
      missing.set(id, { parts: [], ...missing.get(id), ...page, isLikely: true });
    }
  }

  private cached({ key, offset }: Range): Uint8Array | undefined {
    return this.paging.renews ? undefined : this.cache.page(key, offset);
  }

  private pagesOf({ key, offset, length, size }: ObjectRange): ObjectRange[] {
    const { pageBytes } = this.paging;
    const pages: ObjectRange[] = [];
    for (let start = offset - (offset % pageBytes); start < offset + length; start += pageBytes) {
      // A range past the end is left for the bucket to refuse.
      const end = Math.min(start + pageBytes, Math.max(size, offset + length));
      pages.push({ key, offset: start, length: end - start, size });
    }
    return pages;
  }

  /** Asks only for what is wanted, since most of a page is not. A whole one is kept. */
  private async takeShared(page: Missing, shared: SharedPages): Promise<boolean> {
    const { offset, length } = page.isLikely ? page : coverOf(page.parts);
    const bytes = await shared.read(page, { offset: offset - page.offset, length });
    if (bytes === undefined) return false;
    if (length === page.length) this.cache.setPage(page.key, page.offset, bytes);
    deliverAll(page.parts, offset, bytes);
    return true;
  }

  /** Whole pages in place of their parts, as far as there is room. */
  private widen(pages: readonly Missing[]): Wanted[] {
    return pages.flatMap((page) => {
      const giveBack = this.canAfford(page.length) && this.paging.borrow(page.length);
      return giveBack ? this.wholePage(page, giveBack) : page.parts;
    });
  }

  private canAfford(bytes: number): boolean {
    const { remaining = Number.POSITIVE_INFINITY } = this.meter;
    return this.spentNanos + bytes * NANOS_PER_BYTE <= (this.spentNanos + remaining) * SHARE_OF_BUDGET;
  }

  private wholePage(page: Missing, giveBack: () => void): Wanted {
    const { key, offset, length, size, parts } = page;
    this.spentNanos += length * NANOS_PER_BYTE;
    this.underWay.set(idOf(page), page);
    const deliver = (view: Uint8Array): void => {
      const bytes = view.byteLength === view.buffer.byteLength ? view : new Uint8Array(view);
      this.underWay.delete(idOf(page));
      this.cache.setPage(key, offset, bytes);
      deliverAll(parts, offset, bytes);
      if (this.paging.shared?.callsLeft) void this.paging.shared.write(page, bytes).then(giveBack);
      else giveBack();
    };
    const fail = (error: unknown): void => {
      this.underWay.delete(idOf(page));
      giveBack();
      for (const part of parts) part.fail(error);
    };
    return {
      key,
      offset,
      length,
      size,
      heldBytes: parts.reduce((sum, part) => sum + part.heldBytes, 0),
      deliver,
      fail,
    };
  }
}

const idOf = ({ key, offset }: Range): string => `${offset} ${key}`;

function coverOf(parts: readonly PieceRef[]): PieceRef {
  const offset = parts.reduce((least, part) => Math.min(least, part.offset), Number.POSITIVE_INFINITY);
  return { offset, length: parts.reduce((most, part) => Math.max(most, part.offset + part.length), 0) - offset };
}

/** A part for each of the range's pages. The last to arrive delivers the whole. */
function split(wanted: Wanted, pages: readonly ObjectRange[]): Wanted[] {
  if (pages.length === 1) return [wanted];
  let whole: Uint8Array | undefined;
  let awaited = pages.length;
  return pages.map((page) => {
    const offset = Math.max(page.offset, wanted.offset);
    const length = Math.min(page.offset + page.length, wanted.offset + wanted.length) - offset;
    const deliver = (bytes: Uint8Array): void => {
      whole ??= new Uint8Array(wanted.length);
      whole.set(bytes, offset - wanted.offset);
      if (--awaited > 0) return;
      const joined = whole;
      // The batch keeps this closure until its last read has ended.
      whole = undefined;
      wanted.deliver(joined);
    };
    return { ...wanted, offset, length, heldBytes: Math.ceil((wanted.heldBytes * length) / wanted.length), deliver };
  });
}
