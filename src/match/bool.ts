/** A boolean query is put together from simpler matchers, grouped as Lucene groups them, so that sums round alike. */

import { nonePaused, PAUSED, type Pausable } from '../budget/pause.ts';
import type { BoolPlan } from '../plan/plan.ts';
import { addScores, dropPart, floorBeforeRounding, floorOfPart, roundScores } from './batches/match-lists.ts';
import { type Matcher, type Matches, NO_FLOOR } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import type { RowRange, Window } from './batches/window.ts';
import { scoringClauses } from './clauses.ts';
import { openFilter, openOrPause } from './open.ts';
import { allOf } from './operators/conjunction.ts';
import { someOf } from './operators/disjunction.ts';

export async function openBool(plan: BoolPlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  const { filter, mustNot, minimumShouldMatch } = plan;
  const { must, should: optional } = scoringClauses(plan);
  const hasRequired = must.length + filter.length > 0;
  const isOptional = hasRequired && minimumShouldMatch <= 0;
  const should = isOptional && !scope.scoring ? [] : optional;
  const opened = await Promise.all([
    ...[...must, ...should].map((clause) => openOrPause(clause, scope)),
    ...[...filter, ...mustNot].map((clause) => openFilter(clause, scope)),
  ]);
  if (!nonePaused(opened)) return PAUSED;
  const [musts, shoulds, filters, excluded] = [must, should, filter, mustNot].map(({ length }) =>
    opened.splice(0, length),
  );

  const some = someOf(shoulds, minimumShouldMatch, scope);
  const without = (matcher: Matcher): Matcher => {
    const exclusions = someOf(excluded, 1, { ...scope, scoring: false });
    return matcher.estimate === 0 || exclusions.estimate === 0 ? matcher : new Without(matcher, exclusions);
  };
  if (!hasRequired) return without(some);
  const required = without(allOf(musts, filters, scope));
  if (!isOptional) return allOf([required, some], [], scope);
  return required.estimate === 0 || some.estimate === 0 ? required : new WithOptional(required, some, scope);
}

class Without implements Matcher {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost: number;

  constructor(
    private readonly included: Matcher,
    private readonly excluded: Matcher,
  ) {
    this.estimate = included.estimate;
    this.atLeast = Math.max(0, (included.atLeast ?? 0) - excluded.estimate);
    this.probeCost = included.probeCost + excluded.probeCost;
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    return this.exclude(await this.included.scan(window, floor), window);
  }

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.exclude(await this.included.probe(candidates, window), window);
  }

  maxScore(window: RowRange): number {
    return this.included.maxScore(window);
  }

  private async exclude(matches: Matches, window: Window): Promise<Matches> {
    return window.trim(matches).length === 0 ? matches : dropPart(matches, await this.excluded.probe(matches, window));
  }
}

/** The rows of `required`, with the scores of `optional` added where it matches too. */
class WithOptional implements Matcher {
  readonly estimate: number;
  readonly atLeast: number | undefined;
  readonly probeCost: number;
  private readonly both: Matcher;

  constructor(
    private readonly required: Matcher,
    private readonly optional: Matcher,
    scope: MatchScope,
  ) {
    this.estimate = required.estimate;
    this.atLeast = required.atLeast;
    this.probeCost = required.probeCost + optional.probeCost;
    this.both = allOf([required, optional], [], scope);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    const { required, optional } = this;
    if (floor < 0) return this.addOptional(await required.scan(window, NO_FLOOR), window);
    if (required.maxScore(window) <= floor) return this.both.scan(window, floor);
    const least = floorOfPart(floorBeforeRounding(floor), optional.maxScore(window));
    return this.addOptional(await required.scan(window, least), window);
  }

  async probe(candidates: Matches, window: Window): Promise<Matches> {
    return this.addOptional(await this.required.probe(candidates, window), window);
  }

  maxScore(window: RowRange): number {
    return this.both.maxScore(window);
  }

  private async addOptional(matches: Matches, window: Window): Promise<Matches> {
    if (window.trim(matches).length > 0) addScores(matches, await this.optional.probe(matches, window));
    return roundScores(matches);
  }
}
