import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { Snapshot } from '../../indexer/commit/head.ts';
import { Loosening } from '../dsl/lowering/loosening.ts';
import { openPinnedCommits, type PinnedCommit, pinCommits } from './pinned-commits.ts';
import type { RequestContext } from './request-context.ts';
import { resolveTargets, singleTarget, type Target } from './targets.ts';

/** A basis as plain data, for a token or another machine. */
export interface SavedBasis {
  readonly commits: readonly PinnedCommit[];
  readonly now: number;
  readonly readings: readonly (readonly [key: string, value: unknown])[];
}

/**
 * All that a search's answer depends on besides its request: the commits that it searches, the time, and what its
 * queries read elsewhere in the store.
 *
 * Invariant: each of these is settled once for a search, so its query means the same in every continuation, page of
 * a scroll and group of segments. Asking for any but the commits keeps the answer out of caches, whose keys lack it.
 */
export class SearchBasis {
  /** It follows from the request and the commits, and so does not keep the answer out of caches. */
  readonly loosening: Loosening;
  private readonly readings: Map<string, unknown>;

  private constructor(
    readonly targets: readonly Target[],
    private readonly time: number,
    readings: SavedBasis['readings'],
    private readonly context: RequestContext,
  ) {
    this.readings = new Map(readings);
    this.loosening = new Loosening(this.readings);
  }

  static of(targets: readonly Target[], context: RequestContext): SearchBasis {
    return new SearchBasis(targets, context.startedAt, [], context);
  }

  static async restore({ commits, now, readings }: SavedBasis, context: RequestContext): Promise<SearchBasis> {
    return new SearchBasis(await openPinnedCommits(commits, context), now, readings, context);
  }

  save(): SavedBasis {
    return { commits: pinCommits(this.targets), now: this.time, readings: [...this.readings] };
  }

  /** Takes what another machine has read for the same search. */
  adopt(readings: SavedBasis['readings']): void {
    for (const [key, value] of readings) remembered(this.readings, key, () => value);
  }

  /** When the search's first request arrived. */
  readonly now = (): number => {
    this.context.forbidCaching();
    return this.time;
  };

  /** The names of the aliases that lead to an index. */
  aliasesOf(indexName: string): Promise<string[]> {
    return this.reading(`aliases ${indexName}`, async () => {
      const { aliases } = await this.context.commits.catalog();
      this.context.budget.spend(aliases.size * COST.mapEntry);
      return [...aliases].flatMap(([name, targets]) => (targets.some(({ index }) => index === indexName) ? name : []));
    });
  }

  /** Those of the searched indexes that a list of names, globs and aliases covers. */
  indexesNamedBy(expression: string): Promise<string[]> {
    return this.reading(`indexes ${expression}`, async () => {
      const targets = await resolveTargets(expression, this.context, { allowsClosed: true });
      const named = new Set(targets.map(({ snapshot }) => snapshot.name));
      return this.targets.map(({ snapshot }) => snapshot.name).filter((name) => named.has(name));
    });
  }

  /** The commit in which a query looks up a document of the index or alias. For a searched index, the searched one. */
  async commitOf(name: string): Promise<Snapshot> {
    this.context.forbidCaching();
    const searched = this.targets.find(({ snapshot }) => snapshot.name === name);
    if (searched) return searched.snapshot;
    const pinned = await this.reading(`commit ${name}`, async () => {
      const { snapshot } = await singleTarget(name, this.context);
      return pinCommits([{ snapshot }]);
    });
    return (await openPinnedCommits(pinned, this.context))[0].snapshot;
  }

  /** If two clauses read at once, the first to finish settles it for both. */
  private async reading<Value>(key: string, read: () => Promise<Value>): Promise<Value> {
    this.context.forbidCaching();
    if (this.readings.has(key)) return this.readings.get(key) as Value;
    const value = await read();
    return remembered(this.readings, key, () => value) as Value;
  }
}
