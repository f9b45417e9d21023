/** A Worker may make only so many subrequests. This counts those of one run of the trigger, and can hold it to a limit. */

import { PART_BYTES } from '../../segments/store/multipart-writer.ts';
import {
  KEYS_PER_PAGE,
  type ObjectEntry,
  type ObjectStore,
  type ObjectWriter,
  type StoredObject,
} from '../../segments/store/object-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';

/** The run has made all the calls that it may. That is no failure: the next one carries on. */
export class OutOfCalls extends StoreError {
  constructor(location: string) {
    super(location, 'this run of the trigger has made all the calls that SKERRY_MAX_READS allows', false);
  }
}

export class CountedStore implements ObjectStore {
  readonly location: string;
  readonly isKnownToHeedConditions: boolean | undefined;
  calls = 0;
  /** A call past this many is refused. */
  limit = Number.POSITIVE_INFINITY;

  constructor(private readonly store: ObjectStore) {
    this.location = store.location;
    this.isKnownToHeedConditions = store.isKnownToHeedConditions;
  }

  async read(key: string): Promise<StoredObject | undefined> {
    this.count(1);
    return this.store.read(key);
  }

  async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    this.count(1);
    return this.store.readRange(key, offset, length);
  }

  create(key: string): ObjectWriter {
    const writer = this.store.create(key);
    let written = 0;
    const callsFor = (bytes: number): number => (bytes > PART_BYTES ? Math.ceil(bytes / PART_BYTES) + 1 : 0);
    return {
      write: async (bytes) => {
        this.count(callsFor(written + bytes.length) - callsFor(written));
        written += bytes.length;
        return writer.write(bytes);
      },
      finish: async () => {
        this.count(1);
        return writer.finish();
      },
      abort: () => writer.abort(),
    };
  }

  async replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    this.count(1);
    return this.store.replace(key, bytes, etag);
  }

  /** Deletes as many as it may before it refuses the rest. */
  async delete(keys: readonly string[]): Promise<void> {
    const { keysPerDelete = 1 } = this.store;
    const allowed = keys.slice(0, Math.max(0, this.limit - this.calls) * keysPerDelete);
    this.count(Math.ceil(allowed.length / keysPerDelete));
    await this.store.delete(allowed);
    if (allowed.length < keys.length) throw new OutOfCalls(this.location);
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    this.count(1);
    let listed = 0;
    for await (const entry of this.store.list(prefix)) {
      yield entry;
      if (++listed % KEYS_PER_PAGE === 0) this.count(1);
    }
  }

  private count(calls: number): void {
    if (calls > 0 && this.calls + calls > this.limit) throw new OutOfCalls(this.location);
    this.calls += calls;
  }
}
