import { IntList } from '../../../base/bytes/int-list.ts';
import { NO_MORE_ROWS, type PostingsCursor } from '../../../segments/postings/postings-cursor.ts';

/** One place in a phrase, and the terms that may stand there, walked a row at a time. */
export class PhraseSlot {
  readonly docFreq: number;
  /** In the current row, ascending, after `readPositions`. A position comes twice if two of the terms have it. */
  readonly positions = new IntList();
  private row = -1;

  constructor(
    readonly offset: number,
    readonly cursors: readonly PostingsCursor[],
  ) {
    this.docFreq = cursors.reduce((sum, { ref }) => sum + ref.docFreq, 0);
  }

  /** Moves to the first row that is `target` or more, and returns it. */
  advance(target: number): number {
    const { cursors } = this;
    let row = NO_MORE_ROWS;
    for (let at = 0; at < cursors.length; at++) row = Math.min(row, cursors[at].advance(target));
    this.row = row;
    return row;
  }

  /** In the current row. */
  frequency(): number {
    const { cursors } = this;
    let sum = 0;
    for (let at = 0; at < cursors.length; at++) if (cursors[at].row === this.row) sum += cursors[at].frequency();
    return sum;
  }

  readPositions(): IntList {
    const { cursors, positions } = this;
    positions.length = 0;
    let lists = 0;
    for (let at = 0; at < cursors.length; at++) {
      if (cursors[at].row !== this.row) continue;
      cursors[at].readPositions(positions);
      lists++;
    }
    if (lists > 1) positions.items.subarray(0, positions.length).sort();
    return positions;
  }
}
