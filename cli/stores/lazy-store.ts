import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from '../../segments/store/object-store.ts';

/** A store whose code is loaded on demand. The AWS SDK takes longer to load than a search of a directory takes to run. */
export class LazyStore implements ObjectStore {
  private opened: Promise<ObjectStore> | undefined;

  constructor(
    readonly location: string,
    private readonly open: () => Promise<ObjectStore>,
  ) {}

  async read(key: string): Promise<StoredObject | undefined> {
    return (await this.store()).read(key);
  }

  async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    return (await this.store()).readRange(key, offset, length);
  }

  create(key: string): ObjectWriter {
    const writer = this.store().then((store) => store.create(key));
    return {
      write: async (bytes) => (await writer).write(bytes),
      finish: async () => (await writer).finish(),
      abort: () => writer.then((opened) => opened.abort()).catch(() => {}),
    };
  }

  async replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    return (await this.store()).replace(key, bytes, etag);
  }

  async delete(keys: readonly string[]): Promise<void> {
    return (await this.store()).delete(keys);
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    yield* (await this.store()).list(prefix);
  }

  private store(): Promise<ObjectStore> {
    this.opened ??= this.open();
    return this.opened;
  }
}
