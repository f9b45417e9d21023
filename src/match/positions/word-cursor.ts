import { IntList } from '../../../base/bytes/int-list.ts';
import { NO_MORE_ROWS, type PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import type { MatcherMemory } from '../../state/matcher-memory.ts';
import type { Steps } from './iterator.ts';

/** In the steps of an iterator. */
const STEPS_PER_SEEK = 3;
const STEPS_PER_BLOCK = 35;
const GLANCES_PER_STEP = 8;

/** The lists of one word's terms, walked together. Between two calls of `forget`, rows must be asked in ascending order. */
export class WordCursor {
  readonly docFreq: number;
  private readonly positions = new IntList();
  /** The least of the cursors' rows, and the row that `positions` is of. */
  private row = -1;
  private rowRead = -1;
  private claimedPositions = 0;

  constructor(
    readonly cursors: readonly PostingsCursor[],
    private readonly steps: Steps,
    private readonly memory: MatcherMemory,
  ) {
    this.docFreq = cursors.reduce((sum, { ref }) => sum + ref.docFreq, 0);
  }

  /** After other rows have been loaded. */
  forget(): void {
    this.row = -1;
    this.rowRead = -1;
  }

  /** The first row that is `target` or more. */
  advance(target: number): number {
    if (target <= this.row) return this.row;
    const { cursors, steps } = this;
    const movesAll = this.row === -1;
    let least = NO_MORE_ROWS;
    for (const cursor of cursors) {
      if (movesAll || cursor.row < target) {
        steps.add(target > cursor.last ? STEPS_PER_BLOCK : STEPS_PER_SEEK);
        cursor.advance(target);
      }
      least = Math.min(least, cursor.row);
    }
    steps.add(cursors.length / GLANCES_PER_STEP);
    this.row = least;
    return least;
  }

  /** Ascending. A position comes twice if two of the terms have it. */
  positionsIn(row: number): IntList {
    const { positions } = this;
    if (row === this.rowRead) return positions;
    this.rowRead = row;
    positions.length = 0;
    if (this.advance(row) !== row) return positions;
    let lists = 0;
    for (const cursor of this.cursors) {
      if (cursor.row !== row) continue;
      this.payFor(cursor.frequency());
      cursor.readPositions(positions);
      lists++;
    }
    if (lists > 1) positions.items.subarray(0, positions.length).sort();
    return positions;
  }

  private payFor(count: number): void {
    this.steps.add(2 * STEPS_PER_SEEK + count);
    const needed = this.positions.length + count;
    if (needed <= this.claimedPositions) return;
    // The list doubles as it grows.
    this.memory.claim((2 * needed - this.claimedPositions) * Int32Array.BYTES_PER_ELEMENT);
    this.claimedPositions = 2 * needed;
  }
}
