import { Buffer } from 'node:buffer';
import type { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix } from '../../segments/keys.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { Backoff, replaceSurely } from '../commit/conditional-writes.ts';

const PATIENCE_MS = 10_000;

/** How long a run in parts may take, from its first part to its last. */
export const RUN_LIFETIME_MS = 24 * 3600_000;

export const runsPrefix = (index: string): string => `${jobsPrefix(index)}runs/`;

/** A small object in which jobs leave state for each other. Nothing that a reader needs is kept in one. */
export class JobFile<T> {
  constructor(
    private readonly store: ObjectStore,
    readonly key: string,
    private readonly envelope: Envelope<T>,
  ) {}

  async read(): Promise<T | undefined> {
    const object = await this.store.read(this.key);
    return object && this.envelope.open(this.key, object.bytes);
  }

  /** The last writer wins. What was there is not decoded, so this also mends a damaged file. */
  async write(value: T): Promise<void> {
    await this.replace(() => value);
  }

  /** The first writer wins. Returns what it wrote. */
  async claim(value: T): Promise<T> {
    let winner: T | undefined;
    await this.update((found) => {
      winner = found;
      return found === undefined ? value : undefined;
    });
    return winner ?? value;
  }

  /** Writes and returns what `change` makes of the latest value, unless that is undefined. */
  update(change: (value: T | undefined) => T | undefined): Promise<T | undefined> {
    return this.replace((object) => change(object && this.envelope.open(this.key, object.bytes)));
  }

  private async replace(next: (object: StoredObject | undefined) => T | undefined): Promise<T | undefined> {
    const { store, key } = this;
    for (const backoff = new Backoff(key, PATIENCE_MS); ; await backoff.wait()) {
      const object = await store.read(key);
      const value = next(object);
      if (value === undefined) return undefined;
      const bytes = this.envelope.seal(value);
      const isOurs = (found: Uint8Array): boolean => Buffer.compare(found, bytes) === 0;
      if (await replaceSurely(store, { key, bytes, etag: object?.etag }, isOurs)) return value;
    }
  }
}
