/**
 * The first phase: what takes the whole of an index to know. It resolves the queries, as `fuzzy` needs to pick its
 * terms, and gives the counts that scores are made of. After it, each segment can be searched alone.
 */

import { nonePaused, PAUSED, type Pausable } from '../../budget/pause.ts';
import type { SegmentStatistics } from '../../statistics/segment-statistics.ts';
import type { StatisticsTable } from '../../statistics/statistics-table.ts';
import type { PreparedSearch } from './prepare.ts';
import { type OpenIndex, resolveIndex, type SearchedIndex } from './searched-index.ts';

/** The indexes with their plans, in the order of `open`. */
export async function statisticsPhase(
  { state }: PreparedSearch,
  open: readonly OpenIndex[],
): Promise<Pausable<SearchedIndex[]>> {
  const indexes = await Promise.all(open.map((index) => resolveIndex(index, state, state.budget)));
  return nonePaused(indexes) ? indexes : PAUSED;
}

/** The phase's outcome as plain data, a table for each index, for a query phase that runs elsewhere. */
export const statisticsTables = (
  open: readonly OpenIndex<SegmentStatistics>[],
  resolved: readonly SearchedIndex[],
): Promise<StatisticsTable[]> => Promise.all(open.map(({ statistics }, at) => statistics.tableFor(resolved[at].plans)));
