/** Matchers whose rows all score the same. */

import type { Buffers } from '../../../base/bytes/buffer-pool.ts';
import { COST } from '../../../base/costs.ts';
import { appendMatches, appendRange, setScores } from '../batches/match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { Window } from '../batches/window.ts';

export const NOTHING: Matcher = {
  estimate: 0,
  probeCost: 0,
  scan: async () => new Matches(),
  probe: async () => new Matches(),
  maxScore: () => 0,
};

/** Gives every row of `matcher`, which need not score, the scope's boost as its score. */
export const withConstantScore = (matcher: Matcher, { scoring, boost }: MatchScope): Matcher =>
  scoring && matcher.estimate > 0 ? new ConstantScore(matcher, Math.fround(boost)) : matcher;

/** A matcher that is only ever opened not to score. */
export abstract class RowFilter implements Matcher {
  abstract readonly estimate: number;
  abstract readonly probeCost: number;
  protected readonly matches: Matches;

  constructor(buffers?: Buffers) {
    this.matches = new Matches(buffers);
  }

  abstract scan(window: Window): Promise<Matches>;
  abstract probe(candidates: Matches, window: Window): Promise<Matches>;

  maxScore(): number {
    return 0;
  }
}

export class AllRows extends RowFilter {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost = COST.filledItem;

  constructor(private readonly scope: MatchScope) {
    super(scope.buffers);
    this.estimate = scope.segment.rows;
    this.atLeast = scope.segment.rows;
  }

  matchesAll(): boolean {
    return true;
  }

  async scan({ start, end }: Window): Promise<Matches> {
    this.scope.state.budget.spend((end - start) * COST.filledItem);
    return appendRange(this.matches.reset(0), start, end);
  }

  async probe(candidates: Matches): Promise<Matches> {
    this.scope.state.budget.spend(candidates.length * COST.filledItem);
    return appendMatches(this.matches.reset(0), candidates);
  }
}

class ConstantScore implements Matcher {
  readonly estimate: number;
  readonly atLeast: number | undefined;
  readonly probeCost: number;

  constructor(
    private readonly rows: Matcher,
    private readonly score: number,
  ) {
    this.estimate = rows.estimate;
    this.atLeast = rows.atLeast;
    this.probeCost = rows.probeCost;
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    return this.score <= floor ? new Matches() : setScores(await this.rows.scan(window, NO_FLOOR), this.score);
  }

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    return setScores(await this.rows.probe(candidates, window), this.score);
  }

  maxScore(): number {
    return this.score;
  }
}
