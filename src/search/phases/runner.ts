/** Who reads the segments of a search: the Worker alone, as here, or its searchers. */

import type { JsonObject } from '../../../base/json.ts';
import { PAUSED, type Pausable } from '../../budget/pause.ts';
import { type Fetching, fetchPhase } from './fetch.ts';
import { type Findings, isPaused, type PartialResult } from './partial-result.ts';
import type { PreparedSearch } from './prepare.ts';
import { AS_ONLY_GROUP, FOR_MERGING, queryPhase } from './query.ts';
import { leavesOf, openIndexes, withoutPlans } from './searched-index.ts';
import { statisticsPhase } from './statistics.ts';

/** A search that has had its statistics phase. */
export interface Runner {
  /** Runs the query phase on every group that has yet to finish, and gives the results of all. `PAUSED` if the statistics are. */
  query(earlier: readonly PartialResult[]): Promise<Pausable<PartialResult[]>>;
  fetch(findings: Findings, fetching: Fetching): Promise<JsonObject>;
}

export async function runAlone(search: PreparedSearch): Promise<Runner> {
  const { state, context } = search;
  const open = await openIndexes(search.indexes, state, context);
  const resolved = await statisticsPhase(search, open);
  const indexes = resolved === PAUSED ? open.map((index) => withoutPlans(index, state)) : resolved;
  return {
    async query(earlier) {
      if (resolved === PAUSED) return PAUSED;
      // The state has the checkpoints of one group. There are more only if the searchers have gone, and they take turns.
      const first = earlier.find(isPaused);
      const others = earlier.filter((result) => result !== first);
      const keeping = others.length === 0 ? AS_ONLY_GROUP : FOR_MERGING;
      const query = { group: first?.group, earlier: first?.soFar, keeping };
      return [await queryPhase(search, leavesOf(indexes), query), ...others];
    },
    fetch: (findings, fetching) => fetchPhase(search, indexes, findings, fetching),
  };
}
