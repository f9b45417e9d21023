/** The plain data that the query phase gives, and the merge phase takes. */

import type { Summaries } from '../../aggregations/tree/set-collector.ts';
import type { Ranking } from '../../rank/top-hits.ts';
import type { SavedCheckpoints } from '../../state/checkpoints.ts';
import type { Share } from '../collect/share.ts';

/** What has been found among some of a search's rows. Those of disjoint rows merge, in any order. */
export interface Findings {
  readonly ranking: Ranking;
  /** Only a lower bound if it is above the search's `countUpTo`. */
  readonly total: number;
  /** Whether `terminate_after` or `max_inspect` left rows out. */
  readonly terminatedEarly: boolean;
  /** For each of the search's trees of aggregations. */
  readonly summaries: { readonly ofHits?: Summaries; readonly ofAll?: Summaries };
}

/** The segment at a position, or a share of its rows. */
export interface GroupMember {
  readonly position: number;
  readonly share?: Share;
}

/** Some of a search's rows. */
export interface Group {
  /** Ascending, and no segment twice. */
  readonly members: readonly GroupMember[];
  /** The one that holds its segments. Absent if the Worker searches it. */
  readonly searcher?: number;
}

export interface FinishedResult {
  readonly status: 'finished';
  readonly findings: Findings;
}

/** The query phase takes this back, and goes on from it. */
export interface PausedResult {
  readonly status: 'paused';
  readonly group: Group;
  readonly soFar: Findings;
  readonly checkpoints: SavedCheckpoints;
}

export type PartialResult = FinishedResult | PausedResult;

export const isPaused = (result: PartialResult): result is PausedResult => result.status === 'paused';

export const findingsOf = (result: PartialResult): Findings => (isPaused(result) ? result.soFar : result.findings);
