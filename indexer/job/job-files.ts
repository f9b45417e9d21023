import type { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { Backoff } from '../commit/conditional-writes.ts';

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

  /** The last writer wins. */
  async write(value: T): Promise<void> {
    const bytes = this.envelope.seal(value);
    for (const backoff = new Backoff(this.key, PATIENCE_MS); ; await backoff.wait()) {
      if (await this.store.replace(this.key, bytes, (await this.store.read(this.key))?.etag)) return;
    }
  }

  /** Writes and returns what `change` makes of the latest value, unless that is undefined. */
  async update(change: (value: T | undefined) => T | undefined): Promise<T | undefined> {
    for (const backoff = new Backoff(this.key, PATIENCE_MS); ; await backoff.wait()) {
      const object = await this.store.read(this.key);
      const value = change(object && this.envelope.open(this.key, object.bytes));
      if (!value || (await this.store.replace(this.key, this.envelope.seal(value), object?.etag))) return value;
    }
  }

  /** The first writer wins. Returns what it wrote. */
  async claim(value: T): Promise<T> {
    const bytes = this.envelope.seal(value);
    for (const backoff = new Backoff(this.key, PATIENCE_MS); ; await backoff.wait()) {
      const winner = (await this.store.replace(this.key, bytes, undefined)) ? value : await this.read();
      if (winner) return winner;
    }
  }
}
