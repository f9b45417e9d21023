import { remembered } from '../../base/lazy.ts';
import { rowCountsOf, type Segment } from '../../segments/segment.ts';
import type { Pacer, Pausable } from '../budget/pause.ts';
import { termKey } from '../plan/scored-terms.ts';
import type { CloseTerm, Expansion, FieldStatistics, IndexStatistics } from '../plan/statistics.ts';
import type { SearchState } from '../state/search-state.ts';
import { ClosestTerms } from './closest-terms.ts';

/**
 * An index's statistics, added up from all of its segments as they are asked for. A term's lookups are the same that
 * its matchers make, so they cost no round trip of their own.
 */
export class SegmentStatistics implements IndexStatistics {
  readonly rows: number;
  readonly liveRows: number;
  private readonly docFreqs = new Map<string, Promise<number>>();
  private readonly fields = new Map<string, FieldStatistics>();
  private readonly closest: ClosestTerms;

  constructor(
    indexName: string,
    private readonly segments: readonly Segment[],
    private readonly state: SearchState,
  ) {
    ({ rows: this.rows, liveRows: this.liveRows } = rowCountsOf(segments.map(({ entry }) => entry)));
    this.closest = new ClosestTerms(indexName, segments, state);
  }

  docFreq(field: string, term: Uint8Array, blended?: number): Promise<number> {
    if (blended !== undefined) return Promise.resolve(blended);
    return remembered(this.docFreqs, termKey(field, term), async () => {
      const entries = await Promise.all(this.segments.map((segment) => this.state.lookUp(segment, field, term)));
      return entries.reduce((sum, entry) => sum + (entry?.docFreq ?? 0), 0);
    });
  }

  fieldStatistics(field: string): FieldStatistics {
    return remembered(this.fields, field, () => {
      const sums = { docCount: 0, sumTotalFreq: 0 };
      for (const segment of this.segments) {
        const entry = segment.terms(field)?.entry;
        sums.docCount += entry?.docCount ?? 0;
        sums.sumTotalFreq += entry?.sumTotalFreq ?? 0;
      }
      return sums;
    });
  }

  closestTerms(expansion: Expansion, size: number, pacer: Pacer): Promise<Pausable<CloseTerm[]>> {
    return this.closest.find(expansion, size, pacer);
  }
}
