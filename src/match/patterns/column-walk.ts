/**
 * One scan request's way through the candidate blocks of a text column.
 *
 * Within a long value it visits only the blocks in which the scan's present stage may begin to match, and those that
 * a match under way runs into. Entering a value late cannot make up a match, even in the middle of a line: text that
 * matches has the pattern's grams, and so no block of its line is skipped.
 *
 * Invariant: every wanted row before `row` has been decided, and no value of `row` matches before the walk's place.
 * With a grader, the value under way may have: the walk then goes on through its candidate blocks, and keeps a tally.
 */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Bitset } from '../../../base/bytes/bitset.ts';
import type { Meter } from '../../../base/meter.ts';
import { Link, type TextBlock } from '../../../segments/texts/text-block.ts';
import type { TextColumn } from '../../../segments/texts/text-column.ts';
import { NO_TALLY, type Tally, type ValuePart } from '../../plan/grader.ts';
import type { Bookmark, ColumnPlace } from '../../state/pattern-progress.ts';
import type { ScanRequest } from './scan-request.ts';
import { partAt } from './value-parts.ts';

const NO_BLOCK = -1;

export class ColumnWalk implements ColumnPlace {
  block: number;
  offset = 0;
  valueStart = NO_BLOCK;
  valueEnd = NO_BLOCK;
  /** Rows before this one are done with. */
  private firstOpenRow: number;
  private lastVerifiedRow = -1;
  /** The place in the request's `rows` that the walk has reached. */
  private nextListed = 0;
  /** Defined while a value that has matched is being graded. */
  private tally: Tally | undefined;

  constructor(
    private readonly column: TextColumn,
    /** The blocks to visit between values. */
    private readonly starts: Bitset,
    private readonly heads: readonly Bitset[],
    private readonly request: ScanRequest,
  ) {
    const { window, rows } = request;
    this.firstOpenRow = window.start;
    this.block = starts.next(column.firstBlockFrom(window.start));
    if (rows) this.nextListed = lowerBound(rows.rows, window.start, 0, rows.length);
    const bookmark = this.bookmarks().find(({ row }) => row === window.start);
    if (bookmark && bookmark.block >= this.block && this.wants(bookmark.row)) this.resume(bookmark);
  }

  /** The first row that may yet be found. */
  get row(): number {
    const { block, column } = this;
    return block < column.blockCount ? Math.max(this.firstOpenRow, column.firstRow(block)) : Infinity;
  }

  /**
   * Scans the text of `block` and moves on, unless the scan `pauses` in it. If the grader must see past the edge of an
   * entry, that entry is returned, and the call must be repeated with it `widened`.
   */
  visit(text: TextBlock, pauses: () => boolean, meter: Meter, widened?: ValuePart): number | undefined {
    const { count, rowOffsets, starts, bytes } = text;
    const { block, offset, column } = this;
    const { scan, grader, window, found, most, progress } = this.request;
    const firstRow = column.firstRow(block);
    const goesOn = column.link(block + 1) !== Link.none;
    if (!widened) progress.textBlocks++;
    for (let entry = offset > 0 ? lowerBound(starts, offset) - 1 : 0; entry < count; entry++) {
      const row = firstRow + rowOffsets[entry];
      if (row < this.firstOpenRow) continue;
      if (row >= window.end || found.length >= most) break;
      this.firstOpenRow = this.wants(row) ? row : row + 1;
      if (this.firstOpenRow > row) continue;
      const isLast = !goesOn || entry < count - 1;
      if (starts[entry] >= offset) this.enter(row, entry === 0 ? block - column.seam(block).part : block, isLast);
      if (scan.verdict === undefined && !this.tally) {
        this.offset = scan.feed(bytes, Math.max(offset, starts[entry]), starts[entry + 1], isLast, pauses);
        if (this.offset < starts[entry + 1]) return undefined;
      }
      if (scan.verdict !== true && !this.tally) continue;
      if (!grader) {
        this.accept(row, 0);
        continue;
      }
      const part = widened && starts[entry] < offset ? widened : partAt(column, block, text, entry);
      const tally = grader.add(this.tally ?? NO_TALLY, part, meter);
      this.offset = starts[entry + 1];
      if (!tally) return entry;
      const isWhole = isLast || grader.isSettled(tally) || this.heads[0].next(block + 1) > this.valueEnd;
      this.tally = isWhole ? undefined : tally;
      if (isWhole && grader.score(tally) > 0) this.accept(row, grader.score(tally));
      else if (isWhole) scan.restart();
    }
    this.offset = 0;
    this.block = this.nextBlock();
    return undefined;
  }

  /** Ends the window where the walk stands. False if that would lose all that it has done. */
  stop(): boolean {
    const { row, block, offset, valueStart, valueEnd, column, tally } = this;
    const { window, scan, progress, bookmarkKey } = this.request;
    if (bookmarkKey !== undefined && (offset > 0 || row === column.firstRow(block))) {
      const isOpen = offset > 0 || (block <= valueEnd && (tally !== undefined || scan.verdict === undefined));
      const place = isOpen
        ? { valueStart, valueEnd, ...(tally ? { tally } : { scan: scan.save?.() }) }
        : { valueStart: NO_BLOCK, valueEnd: NO_BLOCK };
      const others = this.bookmarks().filter((other) => other.row !== row);
      progress.bookmarks.set(bookmarkKey, [...others, { segment: column.file.key, row, block, offset, ...place }]);
    } else if (row === window.start) return false;
    window.cutAt(row);
    return true;
  }

  /** Those that the search has not yet passed. */
  private bookmarks(): Bookmark[] {
    const { progress, bookmarkKey, window } = this.request;
    const all = bookmarkKey === undefined ? [] : (progress.bookmarks.get(bookmarkKey) ?? []);
    return all.filter(({ segment, row }) => segment === this.column.file.key && row >= window.start);
  }

  private accept(row: number, score: number): void {
    const { found } = this.request;
    found.reserve(found.length + 1).push(row, score);
    this.firstOpenRow = row + 1;
  }

  private resume({ block, offset, valueStart, valueEnd, scan, tally }: Bookmark): void {
    Object.assign(this, { block, offset, valueStart, valueEnd, tally });
    if (scan) this.request.scan.restore?.(scan);
  }

  private wants(row: number): boolean {
    const { rows, skips } = this.request;
    if (rows === undefined) return !skips(row);
    while (this.nextListed < rows.length && rows.rows[this.nextListed] < row) this.nextListed++;
    return this.nextListed < rows.length && rows.rows[this.nextListed] === row && !skips(row);
  }

  /** Readies the scan for an entry of the value that began in `valueStart`. */
  private enter(row: number, valueStart: number, isLast: boolean): void {
    const { block } = this;
    const isLaterPart = valueStart < block;
    if (isLaterPart && valueStart === this.valueStart) return;
    if (row > this.lastVerifiedRow && !this.request.isTrial) this.request.progress.verified++;
    this.lastVerifiedRow = row;
    this.request.scan.restart();
    if (isLaterPart) this.request.scan.resumeAtLine();
    if (isLast) return;
    this.valueStart = valueStart;
    this.valueEnd = this.column.endOfLastValue(block);
  }

  private nextBlock(): number {
    const { block, column, starts, valueEnd } = this;
    const { scan } = this.request;
    if (column.lastRow(block) < this.firstOpenRow) {
      return starts.next(Math.max(block + 1, column.firstBlockFrom(this.firstOpenRow)));
    }
    if (valueEnd <= block) return starts.next(block + 1);
    if (this.tally) return this.heads[0].next(block + 1);
    if (scan.verdict !== undefined) return starts.next(valueEnd);
    if (!scan.isIdle) return block + 1;
    const head = this.heads[scan.stage].next(block + 1);
    const next = head <= valueEnd ? head : starts.next(valueEnd);
    if (next > block + 1) scan.resumeAtLine();
    return next;
  }
}
