import type { Buffers } from '../../../base/bytes/buffer-pool.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { Segment } from '../../../segments/segment.ts';
import type { Plan } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import type { SearchState } from '../../state/search-state.ts';

/** One commit of one index, as far as work on one of its segments may know of it. */
export interface IndexView {
  readonly name: string;
  readonly schema: Schema;
  readonly statistics: IndexStatistics;
}

/** One segment, as one search sees it. */
export interface SegmentScope {
  readonly index: IndexView;
  readonly segment: Segment;
  /** `position + row` is a row's place among all those of the search, which is what breaks ties. */
  readonly position: number;
  readonly state: SearchState;
}

/** What a plan is bound to, to make a matcher. */
export interface MatchScope extends SegmentScope {
  /** False in filter context, where scores are left unspecified. */
  readonly scoring: boolean;
  /** The product of the enclosing boosts, which the matcher multiplies into its scores. */
  readonly boost: number;
  /** The row at which the work is expected to begin: what a matcher should read as it opens. */
  readonly from: number;
  /** Where matchers get their arrays, if the caller knows when it is done with them. */
  readonly buffers: Buffers | undefined;
  /** Where a part of the plan keeps its progress if it pauses as it opens. Without a key, it runs to its end. */
  readonly checkpointKey: ((part: Plan) => string | undefined) | undefined;
}

type MatchOptions = Pick<MatchScope, 'scoring'> & Partial<Pick<MatchScope, 'from' | 'buffers' | 'checkpointKey'>>;

export function matchScope({ index, segment, position, state }: SegmentScope, options: MatchOptions): MatchScope {
  const { scoring, from = 0, buffers, checkpointKey } = options;
  return { index, segment, position, state, scoring, boost: 1, from, buffers, checkpointKey };
}

/** The scope of a query under one more boost. The product is rounded at each step, as in Lucene. */
export const withBoost = (scope: MatchScope, boost: number): MatchScope => ({
  ...scope,
  boost: Math.fround(scope.boost * Math.fround(boost)),
});

export const scoringIn = (scope: SegmentScope): MatchScope => matchScope(scope, { scoring: true });
export const filteringIn = (scope: SegmentScope): MatchScope => matchScope(scope, { scoring: false });
