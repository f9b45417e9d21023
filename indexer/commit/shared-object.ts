import { randomId } from '../../segments/keys.ts';
import type { SharedFormat } from '../../segments/shared-format.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { Backoff, replaceSurely, withCommit } from './conditional-writes.ts';
import type { RecentValues } from './recent-values.ts';

export interface SharedState<T> {
  readonly value: T;
  readonly recentCommits?: readonly string[];
  readonly etag?: string;
}

/** Reads, caches and replaces an object that belongs to the whole store: the catalog, the templates or the scripts. */
export class SharedObject<T> {
  constructor(
    private readonly store: ObjectStore,
    private readonly format: SharedFormat<T>,
    readonly recent: RecentValues<SharedState<T>>,
    private readonly patienceMs: number,
  ) {}

  /** `onDecoded` is told the size of an object that was new to the isolate. */
  async read(fresh: boolean, onDecoded?: (bytes: number) => void): Promise<T> {
    return (fresh ? undefined : this.usable()) ?? (await this.refresh(onDecoded)).value;
  }

  /** Unless it is too old to use. */
  usable(): T | undefined {
    return this.recent.usable(this.format.key)?.value;
  }

  /** However old. */
  latest(): T | undefined {
    return this.recent.latest(this.format.key)?.value;
  }

  presumable(): T | undefined {
    return this.recent.presumable(this.format.key)?.value;
  }

  /** `change` is called again after each lost race. It returns its argument to change nothing. */
  async update(change: (value: T) => T): Promise<void> {
    const { key, encode, decode } = this.format;
    const backoff = new Backoff(`the ${key}`, this.patienceMs);
    for (; ; await backoff.wait()) {
      const { value, recentCommits, etag } = await this.refresh();
      const changed = change(value);
      if (changed === value) return;
      const id = randomId(6);
      const bytes = encode(changed, withCommit(id, recentCommits));
      const includesWrite = (found: Uint8Array): boolean => decode(found).recentCommits.includes(id);
      const written = await replaceSurely(this.store, { key, bytes, etag }, includesWrite);
      if (written) return this.recent.set(key, this.stateOf(written));
    }
  }

  private async refresh(onDecoded?: (bytes: number) => void): Promise<SharedState<T>> {
    const { key } = this.format;
    let decoded = 0;
    const state = await this.recent.refresh(key, async (last) => {
      const object = await this.store.read(key);
      if (last && last.etag === object?.etag) return last;
      decoded = object?.bytes.length ?? 0;
      return this.stateOf(object);
    });
    // Only once it is kept, so that a request which cannot afford it does not leave the next to fail as well.
    onDecoded?.(decoded);
    return state;
  }

  private stateOf(object: StoredObject | undefined): SharedState<T> {
    return object ? { ...this.format.decode(object.bytes), etag: object.etag } : { value: this.format.empty };
  }
}
