/** Which commits garbage collection keeps, and so which objects. */

import { numberInKey } from '../../segments/keys.ts';
import { isLive, type Manifest, objectKeys } from '../../segments/manifest.ts';
import { earliestAddedAfter } from '../commit/late-objects.ts';
import type { Repository } from '../commit/repository.ts';
import { keptCommits } from './history.ts';

/** A busy index has thousands of commits within the grace period. Past so many, the rest are not read one by one. */
const MOST_COMMITS_READ = 24;

export class Retained {
  /** The first generation that is kept. */
  from: number;
  private readonly named = new Set<string>();
  /** Commits that were not read may name any object from this time on. */
  private unreadSince = Number.POSITIVE_INFINITY;
  private examined: number;

  private constructor(
    private readonly repository: Repository,
    latest: Manifest,
  ) {
    this.from = latest.generation;
    this.examined = latest.generation;
  }

  /** The commits that were current at or after the horizon, and those that `keep` rollbacks could need. */
  static async of(repository: Repository, latest: Manifest, horizon: number, keep: number): Promise<Retained> {
    const retained = new Retained(repository, latest);
    let [replaced, changesSince, read, maySkip] = [Number.POSITIVE_INFINITY, 0, 0, true];
    for await (const commit of keptCommits(repository, latest)) {
      const isUndoable = isLive(latest) && commit.uuid === latest.uuid && changesSince <= keep && keep > 0;
      if (replaced < horizon && !isUndoable) break;
      retained.add(commit);
      if (++read > MOST_COMMITS_READ && !isUndoable && maySkip) {
        if (await retained.skipTo(horizon, latest)) break;
        maySkip = false;
      }
      // Of the commits that hold the oldest state worth keeping, the newest is enough.
      if (commit.kind !== 'merge' || changesSince === keep) changesSince++;
      replaced = commit.time;
    }
    return retained;
  }

  /** Adds the commits that have been made since. */
  async catchUp(latest: Manifest): Promise<void> {
    const { examined } = this;
    this.examined = latest.generation;
    for await (const commit of keptCommits(this.repository, latest, examined + 1)) this.add(commit);
  }

  has(key: string): boolean {
    return this.named.has(key) || numberInKey(key) >= this.unreadSince;
  }

  private add({ generation, segments }: Manifest): void {
    for (const key of objectKeys(segments)) this.named.add(key);
    this.from = Math.min(this.from, generation);
  }

  /** Keeps everything back to the commit that was current at `horizon`, which it finds by halving. False if it cannot. */
  private async skipTo(horizon: number, latest: Manifest): Promise<boolean> {
    const read = (generation: number) => this.repository.manifests.earlier(latest.name, generation);
    let oldest = await read(latest.keptFrom);
    for (let past = this.from + 1; oldest !== undefined && oldest.time < horizon && past - oldest.generation > 1; ) {
      const middle = await read(Math.floor((oldest.generation + past) / 2));
      if (middle === undefined) return false;
      if (middle.time < horizon) oldest = middle;
      else past = middle.generation;
    }
    const since = oldest && earliestAddedAfter(oldest, Math.max(horizon, oldest.time), latest);
    if (oldest === undefined || since === undefined) return false;
    this.add(oldest);
    this.unreadSince = since;
    return true;
  }
}
