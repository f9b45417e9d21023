import type { Summaries } from '../../aggregations/tree/set-collector.ts';
import { TopHits } from '../../rank/top-hits.ts';
import { type Findings, findingsOf, type PartialResult } from './partial-result.ts';
import type { PreparedSearch } from './prepare.ts';

/** The third phase: makes one of the findings of all groups. It reads nothing. */
export function mergePhase(
  { order, capacity, aggregations }: PreparedSearch,
  results: readonly PartialResult[],
): Findings {
  const all = results.map(findingsOf);
  if (all.length === 1) return all[0];
  const merge = (tree: 'ofHits' | 'ofAll'): Summaries | undefined =>
    aggregations[tree]?.merge(all.map(({ summaries }) => summaries[tree]).filter((summary) => summary !== undefined));
  const rankings = all.map(({ ranking }) => ranking);
  return {
    ranking: TopHits.of(order, capacity, rankings).ranking,
    total: all.reduce((sum, { total }) => sum + total, 0),
    terminatedEarly: all.some(({ terminatedEarly }) => terminatedEarly),
    summaries: { ofHits: merge('ofHits'), ofAll: merge('ofAll') },
  };
}
