/** Keeps the rows of recurring filters in the piece cache. They include deleted rows, and so never go stale. */

import { filterKey } from '../plan/filter-key.ts';
import type { Plan } from '../plan/plan.ts';
import { endBefore } from './batches/match-lists.ts';
import { MAX_WINDOW, type Matcher, type MatchScope, NO_FLOOR } from './batches/matcher.ts';
import { knownRows, type RowSet, RowSetBuilder } from './operators/row-set.ts';

/** These are as quick to run as to recall, or only pass their work on. */
const NEVER_KEPT = new Set<Plan['kind']>(['all', 'none', 'term', 'constant', 'boost', 'named']);
/** Listing all of a filter's rows may be more than a request needs, so it spends only this much on later ones. */
const SPARE_NANOS = 20e6;
const SPARE_SHARE_OF_BUDGET = 1 / 4;

/** Hashes of the filters seen lately, each in the place that it hashes to. A mix-up only keeps a filter too soon. */
const lately = new Int32Array(1024);

/** Whether the filter has been seen in this segment before. It has been now. */
function recurs(object: string, key: string): boolean {
  let hash = 0;
  for (const text of [object, key]) {
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  }
  const place = (hash >>> 8) % lately.length;
  const wasSeen = lately[place] === hash;
  lately[place] = hash;
  return wasSeen;
}

/** `open` gives the plan's matcher, which does not score, when the cache cannot. */
export function throughFilterCache(plan: Plan, scope: MatchScope, open: () => Promise<Matcher>): Promise<Matcher> {
  const { index, segment } = scope;
  const key = index.reusesResults && !NEVER_KEPT.has(plan.kind) ? filterKey(plan) : undefined;
  if (key === undefined) return open();
  const kept = index.fetcher.cache.get<RowSet>(segment.entry.key, key);
  if (kept !== undefined) return Promise.resolve(knownRows(kept, scope));
  return recurs(segment.entry.key, key) ? open().then((matcher) => keep(key, matcher, scope)) : open();
}

async function keep(key: string, matcher: Matcher, scope: MatchScope): Promise<Matcher> {
  const { budget, fetcher, memory } = scope.index;
  const { rows, entry } = scope.segment;
  const spare = Math.min(SPARE_NANOS, budget.remaining * SPARE_SHARE_OF_BUDGET);
  if (scope.expansions?.areUnfinished || matcher.estimate * matcher.probeCost > spare || !memory.hasToSpare(rows / 8)) {
    return matcher;
  }
  const builder = new RowSetBuilder(scope);
  const limit = budget.spent + spare;
  for (let start = 0; start < rows && matcher.estimate > 0; ) {
    if (budget.spent > limit) return matcher;
    const window = { start, end: Math.min(rows, start + MAX_WINDOW) };
    const found = endBefore(await matcher.scan(window, NO_FLOOR), window.end);
    builder.addAll(found.rows, found.length);
    start = window.end;
  }
  const kept = builder.build();
  fetcher.cache.set(entry.key, key, kept);
  return knownRows(kept, scope);
}
