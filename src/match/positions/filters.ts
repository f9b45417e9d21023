/** Operators that keep some of the matches of their first part. */
import type { IntervalFilter } from '../../plan/positions-plan.ts';
import { DONE, PositionIterator, type Steps, type TakeWord } from './iterator.ts';

export class Selection extends PositionIterator {
  constructor(
    parts: readonly PositionIterator[],
    private readonly accepts: (match: PositionIterator) => boolean,
    steps: Steps,
  ) {
    super(parts, steps);
  }

  protected advance(): boolean {
    const [part] = this.parts;
    while (part.next()) if (this.accepts(part)) return this.standAt(part);
    return false;
  }
}

type Test = (match: PositionIterator, other: PositionIterator) => boolean;

/** A match is held against only one match of the other part: the first that it has not left behind. */
export interface Relation {
  readonly leavesBehind: Test;
  /** `other` may be `DONE`. */
  readonly holds: Test;
}

const startsAndEndsLater: Test = (match, other) => other.start < match.start && other.end < match.end;
const endsLater: Test = (match, other) => other.end < match.end;
const liesAfter: Test = (match, other) => other.end < match.start;
const liesBefore: Test = (match, other) => match.end < other.start;
const containedBy: Relation = { leavesBehind: endsLater, holds: (match, other) => other.start <= match.start };

export const RELATIONS: Readonly<Record<IntervalFilter | 'span_containing' | 'span_within', Relation>> = {
  after: { leavesBehind: () => false, holds: liesAfter },
  before: {
    // To Lucene, position 0 lies before itself.
    leavesBehind: (match, other) => Math.max(0, other.start - 1) < match.end,
    holds: (_match, other) => other.start !== DONE,
  },
  contained_by: containedBy,
  containing: {
    leavesBehind: startsAndEndsLater,
    holds: (match, other) => match.start <= other.start && other.end <= match.end,
  },
  not_contained_by: { leavesBehind: endsLater, holds: (match, other) => match.start < other.start },
  // As in Lucene, this also drops a match in which the other only starts.
  not_containing: { leavesBehind: startsAndEndsLater, holds: liesBefore },
  not_overlapping: { leavesBehind: liesAfter, holds: liesBefore },
  overlapping: { leavesBehind: liesAfter, holds: (match, other) => other.start <= match.end },
  span_containing: {
    leavesBehind: (match, other) => other.start < match.start,
    holds: (match, other) => other.end <= match.end,
  },
  span_within: containedBy,
};

export class Related extends PositionIterator {
  constructor(
    parts: readonly PositionIterator[],
    private readonly relation: Relation,
    steps: Steps,
  ) {
    super(parts, steps);
  }

  protected advance(isFirst: boolean): boolean {
    const { relation } = this;
    const [match, other] = this.parts;
    if (isFirst) other.next();
    while (match.next()) {
      while (relation.leavesBehind(match, other)) other.next();
      if (relation.holds(match, other)) return this.standAt(match);
    }
    return false;
  }
}

/** The matches that have none of the second part in them, nor within so many positions of them. */
export class ClearOf extends Related {
  constructor(parts: readonly PositionIterator[], { before, after }: { before: number; after: number }, steps: Steps) {
    const leavesBehind: Test = (match, other) => other.end < match.start - before;
    super(parts, { leavesBehind, holds: (match, other) => match.end + after < other.start }, steps);
  }

  override collect(take: TakeWord): void {
    this.parts[0].collect(take);
  }
}
