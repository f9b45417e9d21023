import { COST } from '../../base/costs.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { nonePaused, PAUSED, type Pausable } from '../budget/pause.ts';
import { BOOST_MODES, type FunctionScorePlan, SCORE_MODES, type ScoreFunction } from '../plan/function-score.ts';
import { FormulaRows } from './batches/formula-rows.ts';
import { dropMembers, keepAbove } from './batches/match-lists.ts';
import { type Matcher, type Matches, NO_FLOOR } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import { isUnscorable, UNSCORABLE } from './batches/unscorable.ts';
import type { Window } from './batches/window.ts';
import { openFilter, openOrPause } from './open.ts';
import { NOTHING } from './operators/constant.ts';

const MAX_FLOAT = 3.4028234663852886e38;

export async function openFunctionScore(plan: FunctionScorePlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  if (!scope.scoring && plan.minScore === undefined) return openFilter(plan.query, scope);
  scope.state.budget.spend(plan.functions.length * COST.clause);
  // Without scores, enclosing boosts count for nothing.
  const boost = scope.scoring ? scope.boost : 1;
  const opened: Pausable<Matcher | undefined>[] = await Promise.all([
    openOrPause(plan.query, { ...scope, scoring: true, boost: plan.boostsResult ? 1 : boost }),
    ...plan.functions.map(({ filter }) => filter && openFilter(filter, scope)),
  ]);
  if (!nonePaused<Matcher | undefined>(opened)) return PAUSED;
  const [query = NOTHING, ...filters] = opened;
  const functions = plan.functions.map((spec, at) => new BoundFunction(spec, filters[at], scope));
  return query.estimate === 0 ? query : new FunctionScore(plan, query, functions, plan.boostsResult ? boost : 1, scope);
}

/** One function over one batch of rows at a time. */
class BoundFunction {
  private readonly rows: FormulaRows | undefined;
  private filtered: Matches | undefined;
  private nextFiltered = 0;

  constructor(
    readonly spec: ScoreFunction,
    private readonly filter: Matcher | undefined,
    scope: MatchScope,
  ) {
    this.rows = spec.formula && new FormulaRows(spec.formula, scope);
  }

  async load(matches: Matches, window: Window): Promise<void> {
    const filtered = this.filter?.probe(matches, window);
    [this.filtered] = await Promise.all([filtered, this.rows?.load(matches, filtered)]);
    this.nextFiltered = 0;
  }

  /** Rows must be asked about in order. */
  appliesTo(row: number): boolean {
    const { filtered } = this;
    if (filtered === undefined) return true;
    while (this.nextFiltered < filtered.length && filtered.rows[this.nextFiltered] < row) this.nextFiltered++;
    return this.nextFiltered < filtered.length && filtered.rows[this.nextFiltered] === row;
  }

  evaluate(at: number, score: number): number {
    return (this.rows?.evaluate(at, score) ?? 1) * this.spec.weight;
  }
}

class FunctionScore implements Matcher {
  readonly estimate: number;
  readonly probeCost: number;
  private readonly nanosPerRow: number;

  constructor(
    private readonly plan: FunctionScorePlan,
    private readonly query: Matcher,
    private readonly functions: readonly BoundFunction[],
    private readonly boost: number,
    private readonly scope: MatchScope,
  ) {
    this.estimate = query.estimate;
    this.nanosPerRow = functions.reduce((sum, { spec }) => sum + COST.seek + (spec.formula?.nanos ?? 0), 0);
    this.probeCost = query.probeCost + this.nanosPerRow;
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    return keepAbove(await this.rescore(await this.query.scan(window, NO_FLOOR), window), floor);
  }

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.rescore(await this.query.probe(candidates, window), window);
  }

  maxScore(): number {
    return Number.POSITIVE_INFINITY;
  }

  private async rescore(matches: Matches, window: Window): Promise<Matches> {
    const { segment, state } = this.scope;
    // A formula may fail on rows that were never meant for it.
    for (const rows of [segment.deleted, !this.plan.isNested && segment.nestedRows()])
      if (rows) dropMembers(matches, rows);
    if (window.trim(matches).length === 0) return matches;
    // Paid first, since each function fills a buffer as it loads.
    state.budget.spend(matches.length * this.nanosPerRow);
    await Promise.all(this.functions.map((bound) => bound.load(matches, window)));
    const { rows, scores, length } = window.trim(matches);
    const { minScore = NO_FLOOR } = this.plan;
    matches.length = 0;
    for (let at = 0; at < length; at++) {
      const score = this.tryScoring(at, rows[at], scores[at]);
      if (score >= minScore) matches.push(rows[at], score);
    }
    return matches;
  }

  private tryScoring(at: number, row: number, queryScore: number): number {
    const { state, scoring } = this.scope;
    if (isUnscorable(queryScore, state)) {
      // Without scores, nothing further up could notice.
      if (!scoring) throw state.scoringFailure;
      return UNSCORABLE;
    }
    try {
      return this.scoreOf(at, row, queryScore);
    } catch (error) {
      if (!scoring || !(error instanceof SkerryError)) throw error;
      state.budget.spend(COST.error);
      state.scoringFailure ??= error;
      return UNSCORABLE;
    }
  }

  private scoreOf(at: number, row: number, queryScore: number): number {
    if (this.functions.length === 0) return queryScore;
    const { boostMode, maxBoost = MAX_FLOAT } = this.plan;
    const factor = Math.min(this.factorOf(at, row, queryScore), maxBoost);
    const score = Math.fround(Math.fround(BOOST_MODES[boostMode](queryScore, factor)) * this.boost);
    if (score >= 0) return Math.min(score, MAX_FLOAT);
    throw illegalArgument(`[function_score] must give a score of at least 0, but gave [${score}]`);
  }

  private factorOf(at: number, row: number, queryScore: number): number {
    const { scoreMode } = this.plan;
    const combine = SCORE_MODES[scoreMode];
    let factor: number | undefined;
    let weights = 0;
    for (const bound of this.functions) {
      if (!bound.appliesTo(row)) continue;
      const value = bound.evaluate(at, queryScore);
      if (scoreMode === 'first') return value;
      factor = factor === undefined ? value : combine(factor, value);
      weights += bound.spec.weight;
    }
    if (factor === undefined || (weights === 0 && (scoreMode === 'sum' || scoreMode === 'avg'))) return 1;
    return scoreMode === 'avg' ? factor / weights : factor;
  }
}
