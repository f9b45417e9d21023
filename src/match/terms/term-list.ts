import { lowerBound } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { ImpactScorer, PostingsCursor } from '../../../segments/postings/postings-cursor.ts';
import { Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';
import { marks } from '../batches/window-tables.ts';

/** Up to this many candidates in a block are looked up one by one. */
const FEW_CANDIDATES = 8;

/** One term's rows, a window at a time, with their frequencies in place of scores. The window must be loaded. */
export class TermList {
  private readonly matches: Matches;
  private readonly withFrequencies: boolean;
  private readonly meter: Meter;

  constructor(
    readonly cursor: PostingsCursor,
    { scoring, state, buffers }: MatchScope,
  ) {
    this.matches = new Matches(buffers);
    this.withFrequencies = scoring;
    this.meter = state.budget;
  }

  /** Passes over the blocks whose impacts cannot score above `floor`. */
  scan({ start, end }: Window, scorer?: ImpactScorer, floor = NO_FLOOR): Matches {
    const { cursor } = this;
    const matches = this.matches.reset(0);
    let nanos = COST.call;
    for (let row = Math.max(start, cursor.ref.firstRow); row < end && cursor.seek(row); row = cursor.last + 1) {
      nanos += COST.comparison;
      if (scorer !== undefined && floor > 0 && cursor.blockBound(scorer) <= floor) continue;
      nanos += COST.postingsBlock;
      cursor.decodeRows();
      const { rows, count } = cursor;
      const from = rows[0] >= start ? 0 : lowerBound(rows, start, 0, count);
      const to = cursor.last < end ? count : lowerBound(rows, end, from, count);
      if (from < to) this.append(from, to);
    }
    this.meter.spend(nanos + matches.length * COST.arrayItem);
    return matches;
  }

  probe({ rows: wanted, length }: Matches): Matches {
    const { cursor, withFrequencies } = this;
    const matches = this.matches.reset(Math.min(length, cursor.ref.docFreq) + 1);
    let nanos = COST.call + length * COST.mergedRow;
    for (let from = 0; from < length && cursor.seek(wanted[from]); nanos += COST.postingsBlock) {
      if (from + FEW_CANDIDATES < length && wanted[from + FEW_CANDIDATES] <= cursor.last) {
        const to = lowerBound(wanted, cursor.last + 1, from + FEW_CANDIDATES, length);
        this.appendWanted(wanted, from, to);
        from = to;
      }
      for (; from < length && wanted[from] <= cursor.last; from++) {
        const frequency = cursor.frequencyOf(wanted[from], withFrequencies);
        if (frequency > 0) matches.push(wanted[from], frequency);
      }
    }
    this.meter.spend(nanos);
    return matches;
  }

  /** Appends the rows of the current block that are among `wanted[from, to)`. It writes one place past them. */
  private appendWanted(wanted: Int32Array, from: number, to: number): void {
    const { cursor, matches } = this;
    cursor.decodeRows();
    if (this.withFrequencies) cursor.decodeFreqs();
    const { rows, freqs, count } = cursor;
    const { rows: outRows, scores } = matches;
    const first = wanted[from];
    const last = wanted[to - 1];
    for (let at = from; at < to; at++) marks[wanted[at] - first] = 1;
    let kept = matches.length;
    for (let at = lowerBound(rows, first, 0, count); at < count && rows[at] <= last; at++) {
      outRows[kept] = rows[at];
      scores[kept] = freqs[at];
      kept += marks[rows[at] - first];
    }
    matches.length = kept;
    for (let at = from; at < to; at++) marks[wanted[at] - first] = 0;
  }

  /** Appends these rows of the current block. */
  private append(from: number, to: number): void {
    const { cursor, matches } = this;
    const { rows, freqs } = cursor;
    matches.reserve(matches.length + to - from);
    const offset = matches.length - from;
    const { rows: outRows, scores } = matches;
    for (let at = from; at < to; at++) outRows[offset + at] = rows[at];
    matches.length += to - from;
    if (!this.withFrequencies) return;
    cursor.decodeFreqs();
    for (let at = from; at < to; at++) scores[offset + at] = freqs[at];
  }
}
