/** The hits that the aggregations have been given, a bit a row, so that they can be given again. */

import { Bitset } from '../../../base/bytes/bitset.ts';
import { BorrowedBuffers } from '../../../base/bytes/buffer-pool.ts';
import { COST } from '../../../base/costs.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { Matches } from '../../match/batches/matcher.ts';
import { MAX_WINDOW, type RowRange } from '../../match/batches/window.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { BATCH_ROWS, batchOf } from './batch.ts';
import type { BatchTaker, CollectorScope } from './collector.ts';
import { OutOfWorkingMemory } from './limits.ts';

interface SegmentHits {
  readonly leaf: Leaf;
  rows: Bitset | undefined;
  count: number;
  /** Of each hit in turn, or the one that they all have. */
  scores: Float32Array | number;
}

export class HitRecord {
  count = 0;
  /** In index order. */
  readonly segments: SegmentHits[] = [];
  /** Whether there was no room for it. Only a search that needs a replay then fails. */
  private isLost = false;

  constructor(
    readonly keepsScores: boolean,
    private readonly scope: CollectorScope,
    private readonly memory: MemoryAccount,
  ) {}

  begin(leaf: Leaf): void {
    this.segments.push({ leaf, rows: undefined, count: 0, scores: 0 });
  }

  /** Of the segment that began last. */
  add(hits: Matches): void {
    const { rows, length } = hits;
    this.note(length, (members, segment) => {
      if (rows[length - 1] - rows[0] === length - 1) members.addRange(rows[0], rows[0] + length);
      else {
        this.scope.meter.spend(length * COST.filledItem);
        members.addAscending(rows, length);
      }
      if (this.keepsScores) this.addScores(segment, hits);
    });
  }

  /** Only for a record that keeps no scores. */
  addRange({ start, end }: RowRange): void {
    this.note(end - start, (members) => members.addRange(start, end));
  }

  /** Gives one of `segments` its hits again, all in bucket 0. */
  async replay({ rows, count, scores }: SegmentHits, take: BatchTaker): Promise<void> {
    if (this.isLost) throw new OutOfWorkingMemory();
    if (rows === undefined) return;
    const buffers = new BorrowedBuffers();
    const hits = new Matches(buffers).reserve(Math.min(count, 2 * BATCH_ROWS));
    if (typeof scores === 'number') hits.scores.fill(scores);
    for (let start = rows.next(0), given = 0; start < rows.size; given += hits.length) {
      const end = Math.min(rows.size, start + MAX_WINDOW);
      for (hits.length = 0; start < end && hits.length < BATCH_ROWS / 2; start = rows.next(start + BATCH_ROWS)) {
        hits.length += rows.copyRange(start, Math.min(rows.size, start + BATCH_ROWS), hits.rows.subarray(hits.length));
      }
      if (typeof scores !== 'number') hits.scores.set(scores.subarray(given, given + hits.length));
      this.scope.meter.spend(COST.window + hits.length * COST.arrayItem);
      await take(batchOf(hits));
    }
    buffers.giveBack();
  }

  /** Counts so many hits, and lets `write` put them down unless the record is lost. */
  private note(count: number, write: (members: Bitset, segment: SegmentHits) => void): void {
    const segment = this.segments[this.segments.length - 1];
    this.count += count;
    segment.count += count;
    if (this.isLost || count === 0) return;
    try {
      if (segment.rows === undefined) {
        this.memory.claim(segment.leaf.segment.rows / 8);
        segment.rows = new Bitset(segment.leaf.segment.rows);
      }
      write(segment.rows, segment);
    } catch (error) {
      if (!(error instanceof OutOfWorkingMemory)) throw error;
      this.isLost = true;
      this.memory.release();
      for (const lost of this.segments) Object.assign(lost, { rows: undefined, scores: 0 });
    }
  }

  private addScores(segment: SegmentHits, { scores, length }: Matches): void {
    const count = segment.count - length;
    this.scope.meter.spend(length * COST.filledItem);
    if (count === 0) segment.scores = scores[0];
    if (typeof segment.scores === 'number') {
      const usual = segment.scores;
      if (scores.subarray(0, length).every((score) => score === usual)) return;
      segment.scores = this.memory.grow(new Float32Array(0), count + length).fill(usual);
    }
    segment.scores = this.memory.grow(segment.scores, count + length);
    segment.scores.set(scores.subarray(0, length), count);
  }
}
