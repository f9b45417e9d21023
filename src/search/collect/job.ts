import type { Collection } from '../../aggregations/collection.ts';
import type { FetchLeaf } from '../../hits/steps/fetch-step.ts';
import type { Plan } from '../../plan/plan.ts';
import type { TopHits } from '../../rank/top-hits.ts';
import { type CutoffProgress, startingCutoff } from './cutoff.ts';
import { type CountProgress, startingCount } from './hit-count.ts';
import type { Share } from './share.ts';

/** A segment with all that decides which of its rows are hits. */
export interface QueryLeaf extends FetchLeaf {
  /** What the caller is confined to, by an alias's filter or a slice. Unlike the query, it binds `global` too. */
  readonly filter: Plan | undefined;
  /** Present if the segment's other rows are in other groups. */
  readonly share?: Share;
}

/** What a pass over some segments is to gather. */
export interface CollectJob {
  readonly scoring: boolean;
  /** The total must be exact up to this. Negative if it is not wanted. */
  readonly countUpTo: number;
  readonly top?: TopHits;
  readonly aggregations?: Collection;
  readonly minScore?: number;
  /** In each index. */
  readonly terminateAfter?: number;
}

/**
 * How far a pass has come, as plain data.
 *
 * Invariant: the job's top hits and aggregations, and the counts here, cover just the rows before `place`.
 */
export interface PassProgress {
  /** The next row to look at, as its leaf's position plus the row. */
  place: number;
  readonly count: CountProgress;
  readonly cutoff: CutoffProgress;
}

export const startingProgress = (): PassProgress => ({ place: 0, count: startingCount(), cutoff: startingCutoff() });
