/** Matchers for rows that need not match every clause. */

import { COST } from '../../../base/costs.ts';
import { addScores, floorBeforeRounding, floorOfPart, keepAbove, roundScores } from '../batches/match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { bestPlusOthers, totalLength, uniteBest, uniteFrequent, uniteRows, uniteSums } from '../batches/union.ts';
import type { RowRange, Window } from '../batches/window.ts';
import { NOTHING } from './constant.ts';

const canMatch = (matcher: Matcher): boolean => matcher.estimate > 0;

/** The rows that match at least `least` of them. Each scores the sum of its scores. */
export function someOf(matchers: readonly Matcher[], least: number, scope: MatchScope): Matcher {
  const clauses = matchers.filter(canMatch);
  if (clauses.length < Math.max(1, least)) return NOTHING;
  if (clauses.length === 1) return clauses[0];
  return least > 1 ? new Quorum(clauses, least, scope) : new Sum(clauses, scope);
}

/** The rows that match any of them. Each scores the best of its scores, plus `tieBreaker` times the others. */
export function bestOf(matchers: readonly Matcher[], tieBreaker: number, scope: MatchScope): Matcher {
  const clauses = matchers.filter(canMatch);
  if (clauses.length <= 1 || !scope.scoring) return someOf(clauses, 1, scope);
  return new Best(clauses, Math.fround(tieBreaker), scope);
}

abstract class Disjunction implements Matcher {
  estimate = 0;
  atLeast = 0;
  readonly probeCost: number = 0;
  protected readonly matches: Matches;

  constructor(
    protected readonly clauses: readonly Matcher[],
    protected readonly scope: MatchScope,
  ) {
    this.matches = new Matches(scope.buffers);
    for (const { estimate, atLeast = 0, probeCost } of clauses) {
      this.estimate += estimate;
      this.atLeast = Math.max(this.atLeast, atLeast);
      this.probeCost += probeCost;
    }
  }

  abstract scan(window: Window, floor: number): Promise<Matches>;

  /** Makes this matcher's hits of those of all its clauses. */
  protected abstract combine(lists: readonly Matches[], window: Window): Matches;

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.combine(await this.collect(this.clauses.map((clause) => clause.probe(candidates, window))), window);
  }

  maxScore(window: RowRange): number {
    return Math.fround(this.clauses.reduce((sum, clause) => sum + clause.maxScore(window), 0));
  }

  protected async collect(running: readonly Promise<Matches>[]): Promise<Matches[]> {
    const lists = await Promise.all(running);
    this.scope.state.budget.spend(lists.length * 2 * COST.call + totalLength(lists) * COST.mergedRow);
    return lists;
  }

  /** For when rows that match none of the `leaders` are of no interest, so the `others` need not list theirs. */
  protected async scanLedBy(
    leaders: readonly Matcher[],
    others: readonly Matcher[],
    window: Window,
    floor: number,
  ): Promise<Matches> {
    const lists = await this.collect(leaders.map((clause) => clause.scan(window, floor)));
    if (others.length > 0) {
      const candidates = window.trim(uniteRows(lists, window, this.matches));
      if (candidates.length === 0) return candidates;
      lists.push(...(await this.collect(others.map((clause) => clause.probe(candidates, window)))));
    }
    return this.combine(lists, window);
  }

  /** The clauses that could add to a score in this window, with the most that each could add. */
  protected bounded(window: RowRange): { clause: Matcher; bound: number }[] {
    return this.clauses.map((clause) => ({ clause, bound: clause.maxScore(window) }));
  }
}

/**
 * Block-max MAXSCORE. In each window, the weak clauses are those whose bounds together cannot lift a row above the
 * floor. Only the others list their rows; the weak ones are asked about those that are still in the running.
 */
class Sum extends Disjunction {
  async scan(window: Window, floor: number): Promise<Matches> {
    if (floor < 0) return this.scanLedBy(this.clauses, [], window, NO_FLOOR);
    const least = floorBeforeRounding(floor);
    // Those that add least for each row that they would have to list come first.
    const ranked = this.bounded(window).sort((a, b) => a.bound / a.clause.estimate - b.bound / b.clause.estimate || 0);
    const weak: { clause: Matcher; floor: number }[] = [];
    const strong: typeof ranked = [];
    let weakSum = 0;
    for (const entry of ranked) {
      if (weakSum + entry.bound > least) strong.push(entry);
      else if (entry.bound > 0) {
        weakSum += entry.bound;
        weak.push({ clause: entry.clause, floor: least - weakSum });
      }
    }
    if (strong.length === 0) return this.matches.reset(0);

    // A row that a clause leaves out gets too low a sum, but its true one would not have passed the floor either.
    const total = strong.reduce((sum, { bound }) => sum + bound, weakSum);
    const floorFor = (bound: number): number => floorOfPart(least, Number.isFinite(total) ? total - bound : total);
    const lists = await this.collect(strong.map(({ clause, bound }) => clause.scan(window, floorFor(bound))));
    const matches = lists.length === 1 ? lists[0] : uniteSums(lists, window, this.matches);
    for (let at = weak.length - 1; at >= 0; at--) {
      if (keepAbove(window.trim(matches), weak[at].floor).length === 0) break;
      addScores(matches, await weak[at].clause.probe(matches, window));
    }
    return roundScores(keepAbove(matches, least));
  }

  protected combine(lists: readonly Matches[], window: Window): Matches {
    return this.scope.scoring
      ? roundScores(uniteSums(lists, window, this.matches))
      : uniteRows(lists, window, this.matches);
  }
}

/** A row that matches `least` clauses matches one that is not among the `least - 1` longest. */
class Quorum extends Disjunction {
  private readonly shortest: readonly Matcher[];
  private readonly longest: readonly Matcher[];

  constructor(
    clauses: readonly Matcher[],
    private readonly least: number,
    scope: MatchScope,
  ) {
    super(clauses, scope);
    const sorted = clauses.toSorted((a, b) => b.estimate - a.estimate);
    this.longest = sorted.slice(0, least - 1);
    this.shortest = sorted.slice(least - 1);
    this.estimate = this.shortest.reduce((sum, { estimate }) => sum + estimate, 0);
    this.atLeast = 0;
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    if (floor >= 0 && this.maxScore(window) <= floor) return this.matches.reset(0);
    return this.scanLedBy(this.shortest, this.longest, window, NO_FLOOR);
  }

  protected combine(lists: readonly Matches[], window: Window): Matches {
    return uniteFrequent(lists, this.least, window, this.matches);
  }
}

class Best extends Disjunction {
  constructor(
    clauses: readonly Matcher[],
    private readonly tieBreaker: number,
    scope: MatchScope,
  ) {
    super(clauses, scope);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    const { clauses, tieBreaker } = this;
    // Without a tie breaker a row's score is one clause's, so each can hold its own rows to the floor.
    if (floor < 0 || tieBreaker === 0) return keepAbove(await this.scanLedBy(clauses, [], window, floor), floor);
    const weak: Matcher[] = [];
    const strong: Matcher[] = [];
    let sum = 0;
    for (const { clause, bound } of this.bounded(window).sort((a, b) => a.bound - b.bound || 0)) {
      sum += bound;
      (bestPlusOthers(bound, sum, tieBreaker) <= floor ? weak : strong).push(clause);
    }
    return this.scanLedBy(strong, weak, window, NO_FLOOR);
  }

  override maxScore(window: RowRange): number {
    const bounds = this.clauses.map((clause) => clause.maxScore(window));
    const sum = bounds.reduce((total, bound) => total + bound);
    return Number.isFinite(sum) ? bestPlusOthers(Math.max(...bounds), sum, this.tieBreaker) : sum;
  }

  protected combine(lists: readonly Matches[], window: Window): Matches {
    return uniteBest(lists, this.tieBreaker, window, this.matches);
  }
}
