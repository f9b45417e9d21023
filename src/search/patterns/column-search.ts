/**
 * Runs a scan over the candidate blocks of a text column.
 *
 * Within a long value it visits only the blocks in which the scan's present stage may begin to match, and those that
 * a match under way runs into. Entering a value late cannot make up a match, even in the middle of a line: text that
 * matches has the pattern's grams, and so no block of its line is skipped.
 */
import { lowerBound } from '../../../segments/bytes/arrays.ts';
import { Bitset } from '../../../segments/bytes/bitset.ts';
import { BlockReader } from '../../../segments/texts/block-reader.ts';
import { Link, type TextBlock } from '../../../segments/texts/text-block.ts';
import type { TextColumn } from '../../../segments/texts/text-column.ts';
import type { Budget } from '../budget.ts';
import type { Hits } from '../matchers/matcher.ts';
import type { CandidateBlocks } from './candidate-blocks.ts';
import type { Errand, ValueSearch } from './errand.ts';
import type { Bookmark } from './tally.ts';

/** About 1 MB, and at most a third of the reads that a deployed request may make. */
const MOST_BLOCKS_AHEAD = 256;
/** However little budget is left, a call gets this far, and may spend this much on reading ahead. */
const LEAST_BLOCKS = 4;
const LEAST_NANOS_AHEAD = 500_000;
const NANOS_PER_BLOCK = 500;
const NANOS_PER_ROW = 30;
const NO_BLOCK = -1;

export class ColumnSearch implements ValueSearch {
  readonly estimate: number;
  readonly probeCost = 10_000;
  private readonly reader: BlockReader;
  /** What is worth reading ahead. */
  private readonly likely: Bitset;

  /** `staysInLine`: no stage can run past a line's end, and so into a block without its head. */
  constructor(
    private readonly column: TextColumn,
    private readonly candidates: CandidateBlocks,
    staysInLine: boolean,
    private readonly budget: Budget,
  ) {
    const { heads, values } = candidates;
    this.reader = new BlockReader(column, MOST_BLOCKS_AHEAD);
    this.likely = staysInLine ? heads.reduce((a, b) => a.clone().unite(b)) : values;
    let rows = 0;
    for (let block = heads[0].next(0); block < column.blockCount; block = heads[0].next(block + 1)) {
      rows += column.lastRow(block) - column.firstRow(block) + 1;
    }
    this.estimate = rows;
  }

  async find(errand: Errand): Promise<void> {
    const { column, reader, budget } = this;
    const { window, found } = errand;
    const within = errand.rows && this.blocksOf(errand.rows);
    const starts = within?.clone().intersect(this.candidates.heads[0]) ?? this.candidates.heads[0];
    const likely = within?.intersect(this.likely) ?? this.likely;
    const walk = new Walk(column, starts, this.candidates.heads, errand);
    for (let visited = 0; walk.row < window.end && found.length < errand.most; visited++) {
      if (visited >= LEAST_BLOCKS && budget.exhausted && walk.stop()) return;
      budget.spend(NANOS_PER_BLOCK);
      const { block } = walk;
      const nanosAhead = Math.max(LEAST_NANOS_AHEAD, budget.remaining / 2);
      walk.visit(reader.atHand(block) ?? (await reader.fetch(block, likely, nanosAhead)));
    }
  }

  private blocksOf({ docs, length }: Hits): Bitset {
    const { column } = this;
    const blocks = new Bitset(column.blockCount);
    for (let at = 0, next = 0; at < length && next < column.blockCount; at++) {
      if (docs[at] < column.firstRow(next)) {
        if (next > 0 && docs[at] <= column.lastRow(next - 1)) blocks.add(next - 1);
        continue;
      }
      next = column.firstBlockFrom(docs[at]);
      while (next < column.blockCount && column.firstRow(next) <= docs[at]) blocks.add(next++);
    }
    this.budget.spend(length * NANOS_PER_ROW + blocks.byteLength);
    return blocks;
  }
}

/** One errand's way through the blocks. */
class Walk {
  /** The next to visit. */
  block: number;
  /** Rows before this one are done with. */
  private firstOpenRow: number;
  private lastVerifiedRow = -1;
  /** The place in the errand's `rows` that the walk has reached. */
  private nextListed = 0;
  /** The first and last block of the latest value that went on past a block's end. */
  private valueStart = NO_BLOCK;
  private valueEnd = NO_BLOCK;

  constructor(
    private readonly column: TextColumn,
    /** The blocks to visit between values. */
    private readonly starts: Bitset,
    private readonly heads: readonly Bitset[],
    private readonly errand: Errand,
  ) {
    const { window, rows } = errand;
    this.firstOpenRow = window.start;
    this.block = starts.next(column.firstBlockFrom(window.start));
    if (rows) this.nextListed = lowerBound(rows.docs, window.start, 0, rows.length);
    const bookmark = this.bookmarks().find(({ row }) => row === window.start);
    if (bookmark) this.resume(bookmark);
  }

  /** The first row that may yet be found. */
  get row(): number {
    const { block, column } = this;
    return block < column.blockCount ? Math.max(this.firstOpenRow, column.firstRow(block)) : Infinity;
  }

  visit({ count, rowOffsets, starts, bytes }: TextBlock): void {
    const { block, column } = this;
    const { scan, window, found, most } = this.errand;
    const firstRow = column.firstRow(block);
    const goesOn = column.link(block + 1) !== Link.none;
    this.errand.tally.textBlocks++;
    for (let entry = 0; entry < count; entry++) {
      const row = firstRow + rowOffsets[entry];
      if (row < this.firstOpenRow) continue;
      if (row >= window.end || found.length >= most) break;
      if (!this.wants(row)) {
        this.firstOpenRow = row + 1;
        continue;
      }
      const isLast = !goesOn || entry < count - 1;
      this.enter(row, entry === 0 ? block - column.seam(block).part : block, entry === 0, isLast);
      if (scan.verdict === undefined) scan.feed(bytes, starts[entry], starts[entry + 1], isLast);
      if (scan.verdict === true) {
        found.reserve(found.length + 1).push(row, 0);
        this.firstOpenRow = row + 1;
      }
    }
    this.block = this.nextBlock();
  }

  /** Ends the window where the walk stands. False if that would lose all that it has done. */
  stop(): boolean {
    const { row, block } = this;
    const { window, scan, bookmarkKey } = this.errand;
    if (bookmarkKey !== undefined && row === this.column.firstRow(block)) {
      const state = block <= this.valueEnd && scan.verdict === undefined ? scan.save?.() : undefined;
      const open = state && { block: this.valueStart, state };
      const others = this.bookmarks().filter((other) => other.row !== row);
      this.errand.tally.bookmarks.set(bookmarkKey, [...others, { segment: this.column.file.key, row, block, open }]);
    } else if (row === window.start) return false;
    window.end = row;
    return true;
  }

  /** Those that the search has not yet passed. */
  private bookmarks(): Bookmark[] {
    const { tally, bookmarkKey, window } = this.errand;
    const all = bookmarkKey === undefined ? [] : (tally.bookmarks.get(bookmarkKey) ?? []);
    return all.filter(({ segment, row }) => segment === this.column.file.key && row >= window.start);
  }

  private resume({ row, block, open }: Bookmark): void {
    if (block < this.block || !this.wants(row)) return;
    this.block = block;
    if (open === undefined) return;
    this.errand.scan.restore?.(open.state);
    this.valueStart = open.block;
    this.valueEnd = this.column.endOfLastValue(block - 1);
  }

  private wants(row: number): boolean {
    const { rows, skips } = this.errand;
    if (rows === undefined) return !skips(row);
    while (this.nextListed < rows.length && rows.docs[this.nextListed] < row) this.nextListed++;
    return this.nextListed < rows.length && rows.docs[this.nextListed] === row && !skips(row);
  }

  /** Readies the scan for an entry of the value that began in `valueStart`. */
  private enter(row: number, valueStart: number, isFirstEntry: boolean, isLast: boolean): void {
    const { block } = this;
    const isLaterPart = isFirstEntry && valueStart < block;
    if (isLaterPart && valueStart === this.valueStart) return;
    if (row > this.lastVerifiedRow && !this.errand.isTrial) this.errand.tally.verified++;
    this.lastVerifiedRow = row;
    this.errand.scan.restart();
    if (isLaterPart) this.errand.scan.resumeAtLine();
    if (isLast) return;
    this.valueStart = valueStart;
    this.valueEnd = this.column.endOfLastValue(block);
  }

  private nextBlock(): number {
    const { block, column, starts, valueEnd } = this;
    const { scan } = this.errand;
    if (column.lastRow(block) < this.firstOpenRow) {
      return starts.next(Math.max(block + 1, column.firstBlockFrom(this.firstOpenRow)));
    }
    if (valueEnd <= block) return starts.next(block + 1);
    if (scan.verdict !== undefined) return starts.next(valueEnd);
    if (!scan.isIdle) return block + 1;
    const head = this.heads[scan.stage].next(block + 1);
    const next = head <= valueEnd ? head : starts.next(valueEnd);
    if (next > block + 1) scan.resumeAtLine();
    return next;
  }
}
