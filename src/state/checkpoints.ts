/** By key. The values are plain data, which `encodeState` can write. */
export type SavedCheckpoints = readonly (readonly [key: string, progress: unknown])[];

/**
 * Where the steps of one phase keep their progress from one request to the next. A step names itself by a key that
 * is the same in every request of the search.
 *
 * Invariant: `save` gives the latest progress of every key that has not been dropped, whether this request ran its
 * step or only carried it.
 */
export class Checkpoints {
  private readonly savers = new Map<string, () => unknown>();
  private readonly earlier: ReadonlyMap<string, unknown>;

  constructor(saved: SavedCheckpoints = []) {
    this.earlier = new Map(saved);
    for (const [key, progress] of saved) this.savers.set(key, () => progress);
  }

  /** What the previous request saved under the key. It is trusted, since it comes from a signed token. */
  restore<Progress>(key: string): Progress | undefined {
    return this.earlier.get(key) as Progress | undefined;
  }

  /** `save` is called only if the phase pauses. */
  keep(key: string, save: () => unknown): void {
    this.savers.set(key, save);
  }

  /** For a step whose progress is plain data that it changes in place: the saved progress, or else `fresh`. */
  resume<Progress>(key: string, fresh: Progress): Progress {
    const progress = this.restore<Progress>(key) ?? fresh;
    this.keep(key, () => progress);
    return progress;
  }

  /** Forgets the steps whose keys begin with `prefix`, since no later request will come to them. */
  drop(prefix: string): void {
    for (const key of this.savers.keys()) if (key.startsWith(prefix)) this.savers.delete(key);
  }

  save(): SavedCheckpoints {
    return Array.from(this.savers, ([key, save]) => [key, save()]);
  }
}
