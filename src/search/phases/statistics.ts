/**
 * The first phase: what takes the whole of an index to know. It resolves the queries, as `fuzzy` needs to pick its
 * terms, and gives the counts that scores are made of. After it, each segment can be searched alone.
 */

import { nonePaused, PAUSED, type Pausable } from '../../budget/pause.ts';
import { pooledStatistics } from '../../statistics/pooled-statistics.ts';
import type { PreparedSearch } from './prepare.ts';
import { type OpenIndex, resolveIndex, type SearchedIndex } from './searched-index.ts';

/** The indexes with their plans, in the order of `open`. */
export async function statisticsPhase(
  { state, request }: PreparedSearch,
  open: readonly OpenIndex[],
): Promise<Pausable<SearchedIndex[]>> {
  const indexes = await Promise.all(open.map((index) => resolveIndex(index, state, state.budget)));
  if (!nonePaused(indexes)) return PAUSED;
  return request.poolsStatistics ? scoredAsOne(indexes) : indexes;
}

function scoredAsOne(indexes: SearchedIndex[]): SearchedIndex[] {
  if (indexes.length < 2) return indexes;
  const pooled = pooledStatistics(indexes);
  return indexes.map((searched, at) => {
    const index = { name: searched.name, schema: searched.schema, statistics: pooled[at] };
    return { ...searched, leaves: searched.leaves.map((leaf) => ({ ...leaf, index })) };
  });
}
