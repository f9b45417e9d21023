import { COST } from '../../../base/costs.ts';
import {
  addScores,
  appendMatches,
  floorBeforeRounding,
  floorOfPart,
  keepAbove,
  keepPart,
  roundScores,
  setScores,
} from '../batches/match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import type { RowRange, Window } from '../batches/window.ts';
import { NOTHING } from './constant.ts';

interface Clause {
  readonly matcher: Matcher;
  readonly scores: boolean;
}

const SHARE_LEFT_BY_PRUNING = 1 / 6;

/** The rows that match all of them. Each scores the sum of its scores in `scored`. */
export function allOf(scored: readonly Matcher[], filters: readonly Matcher[], scope: MatchScope): Matcher {
  const matchers = [...scored, ...filters];
  if (matchers.some((matcher) => matcher.estimate === 0)) return NOTHING;
  if (matchers.length === 1 && (scored.length === 1 || !scope.scoring)) return matchers[0];
  const clauses = matchers.map((matcher, at) => ({ matcher, scores: scope.scoring && at < scored.length }));
  return new Conjunction(clauses, scope);
}

/** One clause lists its rows and the others narrow them down, dropping on the way those that cannot reach the floor. */
class Conjunction implements Matcher {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost: number;
  /** The order for `probe`: by what it costs to be rid of one candidate. */
  private readonly clauses: readonly Clause[];
  /** The order for `scan`: the same, but led by the clause whose rows are cheapest to list. */
  private readonly fullOrder: readonly Clause[];
  /** The same where there is a floor, under which a clause that scores lists only some of its rows. */
  private readonly prunedOrder: readonly Clause[];
  private readonly matches: Matches;

  constructor(
    clauses: readonly Clause[],
    private readonly scope: MatchScope,
  ) {
    const { rows } = scope.segment;
    this.matches = new Matches(scope.buffers);
    const matchers = clauses.map(({ matcher }) => matcher);
    const missed = matchers.reduce((sum, { atLeast = 0 }) => sum + rows - atLeast, 0);
    this.estimate = Math.min(...matchers.map(({ estimate }) => estimate));
    this.atLeast = Math.max(0, rows - missed);
    this.probeCost = matchers.reduce((sum, { probeCost }) => sum + probeCost, 0);

    const costToReject = ({ matcher }: Clause): number =>
      matcher.probeCost / Math.max(0.1, 1 - matcher.estimate / rows);
    this.clauses = clauses.toSorted((a, b) => costToReject(a) - costToReject(b));
    const cheapest = Math.min(...matchers.map(({ probeCost }) => probeCost));
    const ledBy = (scoredShare: number): Clause[] => {
      const cost = ({ matcher, scores }: Clause): number =>
        matcher.estimate * (matcher.probeCost + cheapest) * (scores ? scoredShare : 1);
      const leader = clauses.reduce((best, clause) => (cost(clause) < cost(best) ? clause : best));
      return [leader, ...this.clauses.filter((clause) => clause !== leader)];
    };
    this.fullOrder = ledBy(1);
    this.prunedOrder = ledBy(SHARE_LEFT_BY_PRUNING);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    const scanOrder = floor > 0 ? this.prunedOrder : this.fullOrder;
    const least = floorBeforeRounding(floor);
    const floors = scanOrder.map(() => NO_FLOOR);
    if (floor !== NO_FLOOR) {
      let later = 0;
      for (let at = scanOrder.length - 1; at >= 0; at--) {
        floors[at] = floorOfPart(least, later);
        if (scanOrder[at].scores) later += scanOrder[at].matcher.maxScore(window);
      }
      if (later <= least) return this.matches.reset(0);
    }
    const [{ matcher, scores }] = scanOrder;
    const matches = await matcher.scan(window, scores ? floors[0] : NO_FLOOR);
    return this.narrow(scores ? matches : setScores(matches, 0), scanOrder, 1, window, floors);
  }

  probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.narrow(setScores(appendMatches(this.matches.reset(0), candidates), 0), this.clauses, 0, window);
  }

  maxScore(window: RowRange): number {
    let sum = 0;
    for (const { matcher, scores } of this.clauses) if (scores) sum += matcher.maxScore(window);
    return Math.fround(sum);
  }

  /** `floors[i]` is what a row's sum must exceed after `clauses[i]`. */
  private async narrow(
    matches: Matches,
    clauses: readonly Clause[],
    from: number,
    window: Window,
    floors?: readonly number[],
  ): Promise<Matches> {
    for (let at = from; at < clauses.length && window.trim(matches).length > 0; at++) {
      const { matcher, scores } = clauses[at];
      this.scope.state.budget.spend(matches.length * COST.mergedRow);
      const matched = await matcher.probe(matches, window);
      keepPart(matches, matched);
      if (!scores) continue;
      addScores(matches, matched);
      if (floors) keepAbove(matches, floors[at]);
    }
    return roundScores(matches);
  }
}
