import { remembered } from '../../base/lazy.ts';
import type { Segment } from '../../segments/segment.ts';
import type { Pacer, Pausable } from '../budget/pause.ts';
import type { Plan } from '../plan/plan.ts';
import { scoredTerms } from '../plan/scored-terms.ts';
import type { CloseTerm, Expansion, FieldStatistics, IndexStatistics } from '../plan/statistics.ts';
import { partsOf } from '../plan/walk.ts';
import type { SearchState } from '../state/search-state.ts';
import { ClosestTerms } from './closest-terms.ts';
import { type StatisticsTable, termKey } from './statistics-table.ts';

/**
 * An index's statistics, added up from all of its segments as they are asked for. A term's lookups are the same that
 * its matchers make, so they cost no round trip of their own.
 */
export class SegmentStatistics implements IndexStatistics {
  readonly rows: number = 0;
  readonly liveRows: number = 0;
  private readonly docFreqs = new Map<string, Promise<number>>();
  private readonly fields = new Map<string, FieldStatistics>();
  private readonly closest: ClosestTerms;

  constructor(
    indexName: string,
    private readonly segments: readonly Segment[],
    private readonly state: SearchState,
  ) {
    for (const { entry } of segments) {
      this.rows += entry.rows;
      this.liveRows += entry.rows - (entry.deletions?.rows ?? 0);
    }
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

  /** All that has been asked so far, as resolving the plans did, and all that scoring them will ask. */
  async tableFor(plans: readonly Plan[]): Promise<StatisticsTable> {
    const parts = plans.flatMap(partsOf);
    for (const part of parts) if ('field' in part) this.fieldStatistics(part.field);
    await Promise.all(parts.flatMap((part) => scoredTerms(part)).map(({ field, term }) => this.docFreq(field, term)));
    const docFreqs = await Promise.all(Array.from(this.docFreqs, async ([key, sum]) => [key, await sum] as const));
    const { rows, liveRows } = this;
    return { rows, liveRows, docFreqs, fields: [...this.fields], expansions: [...this.closest.found] };
  }
}
