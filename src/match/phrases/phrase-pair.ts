/**
 * The commonest phrase: two terms, exactly so far apart. It walks the rarer one's blocks in a single loop, without the
 * calls for each row that slots and a counter take.
 */

import { IntList } from '../../../base/bytes/int-list.ts';
import { COST } from '../../../base/costs.ts';
import type { ImpactScorer, PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import type { Matches } from '../batches/matcher.ts';
import type { Scorer } from '../terms/scorer.ts';
import type { PhraseSlot } from './phrase-slot.ts';

/** A row with more positions than this is left to the general way, which pays for them before it reads them. */
const MOST_POSITIONS = 1000;

/** What the walk needs of the phrase's matcher. */
export interface PairScan {
  readonly end: number;
  readonly floor: number;
  /** Undefined if scores are not wanted. */
  readonly scorer: (Pick<Scorer, 'score'> & ImpactScorer) | undefined;
  readonly matches: Matches;
  /** It stops at the first block's end after this much work. */
  readonly maxNanos: number;
}

export class PhrasePair {
  /** The work of the last scan. */
  nanos = 0;
  /** Whether the last scan stopped before a row that is too long for it. */
  isBlocked = false;
  private readonly rare: PostingsCursor;
  private readonly common: PostingsCursor;
  /** From a position of the rarer term to that of the other. */
  private readonly shift: number;
  private readonly rarePositions = new IntList();
  private readonly commonPositions = new IntList();

  /** Each slot must have one term. */
  constructor(
    rare: PhraseSlot,
    common: PhraseSlot,
    private readonly isRareFirst: boolean,
  ) {
    [this.rare] = rare.cursors;
    [this.common] = common.cursors;
    this.shift = common.offset - rare.offset;
  }

  /** Appends the matches from `start` on, which must be loaded as far as `end`. Returns the row to go on at. */
  scan(start: number, scan: PairScan): number {
    const { rare } = this;
    const { end, floor, scorer, maxNanos } = scan;
    this.nanos = 0;
    this.isBlocked = false;
    let row = start;
    while (row < end && this.nanos <= maxNanos && !this.isBlocked) {
      if (!rare.seek(row)) return end;
      this.nanos += COST.comparison;
      const isPoor = floor > 0 && scorer !== undefined && rare.blockBound(scorer) <= floor;
      row = isPoor ? rare.last + 1 : this.scanBlock(row, scan);
    }
    return Math.min(row, end);
  }

  private scanBlock(start: number, { end, floor, scorer, matches }: PairScan): number {
    const { rare, common } = this;
    rare.decodeRows();
    rare.decodeFreqs();
    const { rows, freqs, count } = rare;
    const pruner = floor > 0 ? scorer : undefined;
    matches.reserve(matches.length + count);
    let blocks = 1;
    let seeks = 0;
    let positions = 0;
    // No row before this one has both terms.
    let next = start;
    for (let at = 0; at < count && next < end; at++) {
      const row = rows[at];
      if (row < next) continue;
      next = row;
      if (row >= end) break;
      seeks++;
      if (pruner !== undefined && pruner.score(row, freqs[at]) <= floor) continue;
      if (row > common.last) blocks++;
      next = common.advance(row);
      if (next !== row) continue;
      const commonFreq = common.frequency();
      if (pruner !== undefined && commonFreq < freqs[at] && pruner.score(row, commonFreq) <= floor) continue;
      if (freqs[at] + commonFreq > MOST_POSITIONS) {
        this.isBlocked = true;
        break;
      }
      seeks += 2;
      positions += freqs[at] + commonFreq;
      rare.advance(row);
      const frequency = this.count();
      if (frequency > 0) matches.push(row, scorer === undefined ? 0 : scorer.score(row, frequency));
    }
    this.nanos += blocks * COST.postingsBlock + seeks * COST.seek + positions * COST.mergedRow;
    return this.isBlocked || next >= end ? next : Math.max(next, rare.last + 1);
  }

  /** In the row at which both cursors stand. */
  private count(): number {
    const { rarePositions, commonPositions, shift } = this;
    rarePositions.length = 0;
    commonPositions.length = 0;
    this.rare.readPositions(rarePositions);
    this.common.readPositions(commonPositions);
    const ours = rarePositions.items;
    const theirs = commonPositions.items;
    let frequency = 0;
    for (let at = 0, other = 0; at < rarePositions.length && other < commonPositions.length; ) {
      const distance = theirs[other] - ours[at] - shift;
      if (distance < 0) other++;
      else if (distance > 0) at++;
      else {
        frequency++;
        // A position may come twice, and each of the first term's is a match.
        if (this.isRareFirst) at++;
        else other++;
      }
    }
    return frequency;
  }
}
