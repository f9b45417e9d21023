/** `dfs_query_then_fetch`: several indexes are scored as one, by the sums of their statistics. */

import type { Plan } from '../plan/plan.ts';
import { termKey } from '../plan/scored-terms.ts';
import type { FieldStatistics, IndexStatistics } from '../plan/statistics.ts';
import { partsOf } from '../plan/walk.ts';

interface Member {
  readonly statistics: IndexStatistics;
  /** Resolved by its own statistics, as Elasticsearch has each shard choose its own terms. */
  readonly plans: readonly Plan[];
}

/** For each member, the statistics to score it by. */
export function pooledStatistics(members: readonly Member[]): IndexStatistics[] {
  const blends = members.map(({ plans }) => blendedDocFreqs(plans));
  const docFreq = async (field: string, term: Uint8Array): Promise<number> => {
    const key = termKey(field, term);
    const each = members.map(({ statistics }, at) => statistics.docFreq(field, term, blends[at].get(key)));
    return (await Promise.all(each)).reduce((sum, one) => sum + one, 0);
  };
  const fieldStatistics = (field: string): FieldStatistics =>
    members
      .map(({ statistics }) => statistics.fieldStatistics(field))
      .reduce((a, b) => ({ docCount: a.docCount + b.docCount, sumTotalFreq: a.sumTotalFreq + b.sumTotalFreq }));
  return members.map(({ statistics: own }) => ({
    rows: own.rows,
    liveRows: own.liveRows,
    closestTerms: (expansion, size, pacer) => own.closestTerms(expansion, size, pacer),
    docFreq,
    fieldStatistics,
  }));
}

/** By `termKey`. */
function blendedDocFreqs(plans: readonly Plan[]): Map<string, number> {
  const blended = new Map<string, number>();
  for (const part of plans.flatMap(partsOf)) {
    if (part.kind === 'term' && part.docFreq !== undefined) blended.set(termKey(part.field, part.term), part.docFreq);
  }
  return blended;
}
