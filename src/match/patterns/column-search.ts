/** Runs a scan over the candidate blocks of a text column, reading ahead as far as the budget allows. */

import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import { BlockReader } from '../../../segments/texts/block-reader.ts';
import type { TextColumn } from '../../../segments/texts/text-column.ts';
import type { Budget } from '../../budget/budget.ts';
import type { Matches } from '../batches/matcher.ts';
import type { CandidateBlocks } from './candidate-blocks.ts';
import { ColumnWalk } from './column-walk.ts';
import type { ScanRequest, ValueSearch } from './scan-request.ts';
import { partWithMargins } from './value-parts.ts';

/** For all the clauses of a search: about 3 MB. */
const MOST_BLOCKS_AHEAD = 768;
/** Some 250 reads: under a third of those that a deployed request may make. */
const MOST_NANOS_AHEAD = 40e6;
const LEAST_BLOCKS_AHEAD = 8;
/** However little budget is left, a call may scan for this long. Every clause gets it, so it is less than a pace. */
const LEAST_NANOS_SCANNING = 100_000;

export class ColumnSearch implements ValueSearch {
  readonly estimate: number;
  readonly probeCost = 2 * COST.piece;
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
    this.likely = staysInLine ? heads.reduce((a, b) => a.clone().unite(b)) : values;
    this.reader = new BlockReader(column, this.likely.count());
    let rows = 0;
    for (let block = heads[0].next(0); block < column.blockCount; block = heads[0].next(block + 1)) {
      rows += column.lastRow(block) - column.firstRow(block) + 1;
    }
    this.estimate = rows;
  }

  async find(request: ScanRequest): Promise<void> {
    const { column, reader, budget } = this;
    const { window, found } = request;
    const within = request.rows && this.blocksOf(request.rows);
    const starts = within?.clone().intersect(this.candidates.heads[0]) ?? this.candidates.heads[0];
    const likely = within?.intersect(this.likely) ?? this.likely;
    const walk = new ColumnWalk(column, starts, this.candidates.heads, request);
    const mostAhead = Math.max(LEAST_BLOCKS_AHEAD, MOST_BLOCKS_AHEAD / request.progress.opened.size);
    let stopsFrom = budget.spent + LEAST_NANOS_SCANNING;
    const isSpent = (): boolean => budget.exhausted && budget.spent >= stopsFrom;
    const pauses = request.bookmarkKey === undefined ? () => false : isSpent;
    while (walk.row < window.end && found.length < request.most) {
      if (isSpent() && walk.stop()) return;
      const spentBefore = budget.spent;
      const nanos = Math.min(MOST_NANOS_AHEAD, budget.pace(2));
      const text = reader.atHand(walk.block) ?? (await reader.fetch(walk.block, likely, mostAhead, nanos));
      stopsFrom += budget.spent - spentBefore;
      budget.spend(COST.call);
      for (let entry = walk.visit(text, pauses, budget); entry !== undefined; ) {
        entry = walk.visit(text, pauses, budget, await partWithMargins(column, walk.block, text, entry));
      }
      reader.discardLast();
    }
    if (window.end > column.lastRow(column.blockCount - 1)) reader.release();
  }

  private blocksOf({ rows, length }: Matches): Bitset {
    const { column } = this;
    const blocks = new Bitset(column.blockCount);
    for (let at = 0, next = 0; at < length && next < column.blockCount; at++) {
      if (rows[at] < column.firstRow(next)) {
        if (next > 0 && rows[at] <= column.lastRow(next - 1)) blocks.add(next - 1);
        continue;
      }
      next = column.firstBlockFrom(rows[at]);
      while (next < column.blockCount && column.firstRow(next) <= rows[at]) blocks.add(next++);
    }
    this.budget.spend(length * COST.seek + blocks.byteLength * COST.filledItem);
    return blocks;
  }
}
