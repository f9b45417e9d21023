/** Keeps the rows of recurring filters in the piece cache. They include deleted rows, and so never go stale. */

import type { RowSet } from '../../segments/row-set.ts';
import { PAUSED, type Pausable } from '../budget/pause.ts';
import { filterKey } from '../plan/filter-key.ts';
import type { Plan } from '../plan/plan.ts';
import type { Matcher } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import { scanAll } from './batches/sweep.ts';
import { knownRows, RowSetBuilder } from './operators/row-set.ts';

/** When a filter's rows are worth keeping. Some are as quick to run as to recall, or only pass their work on. */
const KEPT: Readonly<Record<Plan['kind'], 'never' | 'if it recurs' | 'at once'>> = {
  all: 'never',
  none: 'never',
  term: 'never',
  constant: 'never',
  boost: 'never',
  named: 'never',
  // These have no `filterKey`.
  function_score: 'never',
  pattern: 'never',
  // Every later page of a scroll will want its slice.
  slice: 'at once',
  any_phrase: 'if it recurs',
  bool: 'if it recurs',
  combined_term: 'if it recurs',
  dis_max: 'if it recurs',
  nested: 'if it recurs',
  numbers: 'if it recurs',
  phrase: 'if it recurs',
  positions: 'if it recurs',
  synonyms: 'if it recurs',
  term_set: 'if it recurs',
};
/** Listing all of a filter's rows may be more than a request needs, so it spends only this much on later ones. */
const SPARE_NANOS = 20e6;
const SPARE_SHARE_OF_BUDGET = 1 / 4;

/** `open` gives the plan's matcher, which does not score, when the cache cannot. */
export function throughFilterCache(
  plan: Plan,
  scope: MatchScope,
  open: () => Promise<Pausable<Matcher>>,
): Promise<Pausable<Matcher>> {
  const { cache, filterHistory, filterKeys } = scope.state;
  const key = filterHistory && KEPT[plan.kind] !== 'never' ? filterKey(plan, filterKeys) : undefined;
  if (key === undefined) return open();
  const segmentKey = scope.segment.entry.key;
  const kept = cache.get<RowSet>(segmentKey, key);
  if (kept !== undefined) return Promise.resolve(knownRows(kept, scope));
  if (KEPT[plan.kind] === 'if it recurs' && !filterHistory?.recurs(segmentKey, key)) return open();
  return open().then(
    async (matcher): Promise<Pausable<Matcher>> => (matcher === PAUSED ? PAUSED : keep(key, matcher, scope)),
  );
}

async function keep(key: string, matcher: Matcher, scope: MatchScope): Promise<Matcher> {
  const { segment, state } = scope;
  const { budget, cache, matcherMemory } = state;
  const spare = Math.min(SPARE_NANOS, budget.remaining * SPARE_SHARE_OF_BUDGET);
  if (matcher.estimate * matcher.probeCost > spare || !matcherMemory.hasToSpare(segment.rows / 8)) return matcher;
  const builder = new RowSetBuilder(scope);
  const limit = budget.spent + spare;
  for await (const { rows, length } of scanAll(matcher, segment)) {
    if (budget.spent > limit) return matcher;
    builder.addAll(rows, length);
  }
  const kept = builder.build();
  cache.set(segment.entry.key, key, kept);
  return knownRows(kept, scope);
}
