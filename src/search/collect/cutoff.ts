import { endBefore } from '../../match/batches/match-lists.ts';
import type { Matches } from '../../match/batches/matcher.ts';

/** How far `terminate_after` has come, as plain data. */
export interface CutoffProgress {
  /** The index being swept, and its hits so far. One more than the limit means that it has been cut short. */
  index: string;
  hits: number;
  /** Whether any index has been. */
  terminatedEarly: boolean;
}

export const startingCutoff = (): CutoffProgress => ({ index: '', hits: 0, terminatedEarly: false });

/** `terminate_after`, in one segment: each index gives only its first `limit` hits. */
export class Cutoff {
  constructor(
    private readonly progress: CutoffProgress,
    private readonly limit: number,
    indexName: string,
  ) {
    if (progress.index !== indexName) progress.hits = 0;
    progress.index = indexName;
  }

  get isPassed(): boolean {
    return this.progress.hits > this.limit;
  }

  /** Ends `hits` before the first of `counted`, a part of them, that would pass the limit. */
  apply(hits: Matches, counted: Matches): void {
    const room = this.limit - this.progress.hits;
    this.progress.hits += Math.min(counted.length, room + 1);
    if (counted.length <= room) return;
    this.progress.terminatedEarly = true;
    endBefore(hits, counted.rows[room]);
  }
}
