/** A count's progress, as plain data. */
export interface CountProgress {
  /** The hits of finished segments. */
  inFinished: number;
  /** The hits seen so far in the present segment. */
  seen: number;
  /**
   * What was known without seeing the hits: of the present segment exactly, and of the whole at least. Hits have been
   * skipped on the strength of it, and the next request, with other filters in its cache, may not know it.
   */
  inSegment?: number;
  atLeast: number;
}

/** What a segment's dictionary and cached filters say of its hits, before any is seen. */
export interface KnownHits {
  readonly atLeast: number;
  readonly isExact: boolean;
}

export const startingCount = (): CountProgress => ({ inFinished: 0, seen: 0, atLeast: 0 });

/** Exact once the sweep has ended, unless it is above the limit up to which it had to be. Otherwise a lower bound. */
export const totalOf = ({ inFinished, seen, atLeast }: CountProgress): number => Math.max(inFinished + seen, atLeast);

/**
 * Counts one segment's hits, and says when they need no longer be seen.
 *
 * Invariant: a hit goes unseen only if its segment's count is known exactly, or the total is known to pass `exactUpTo`.
 */
export class SegmentCount {
  /** `hitsAhead` is what later segments are known to add. */
  constructor(
    private readonly progress: CountProgress,
    private readonly exactUpTo: number,
    private readonly known: KnownHits,
    private readonly hitsAhead: number,
  ) {
    if (known.isExact) progress.inSegment = known.atLeast;
    this.add(0);
  }

  get needsHits(): boolean {
    return this.progress.inSegment === undefined && this.progress.atLeast <= this.exactUpTo;
  }

  add(hits: number): void {
    const { progress } = this;
    progress.seen += hits;
    const soFar = progress.inFinished + Math.max(progress.seen, this.known.atLeast);
    progress.atLeast = Math.max(progress.atLeast, soFar + this.hitsAhead);
  }

  end(): void {
    const { progress } = this;
    progress.inFinished += Math.max(progress.seen, progress.inSegment ?? this.known.atLeast);
    progress.inSegment = undefined;
    progress.seen = 0;
  }
}
