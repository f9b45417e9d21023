import { Buffer } from 'node:buffer';
import { MissingObjectError } from '../../base/errors.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from './object-store.ts';
import { truncatedObject } from './store-errors.ts';

/** A store that lasts as long as its process. Reads return copies, as a bucket's do. */
export class MemoryStore implements ObjectStore {
  readonly location = 'memory';
  private readonly objects = new Map<string, StoredObject & { readonly modified: number }>();
  private writes = 0;

  constructor(private readonly clock: () => number = () => Date.now()) {}

  async read(key: string): Promise<StoredObject | undefined> {
    const object = this.objects.get(key);
    return object && { bytes: object.bytes.slice(), etag: object.etag };
  }

  async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    const object = this.objects.get(key);
    if (!object) throw new MissingObjectError(key);
    if (offset + length > object.bytes.length) throw truncatedObject(key, offset + length);
    return object.bytes.slice(offset, offset + length);
  }

  create(key: string): ObjectWriter {
    const chunks: Uint8Array[] = [];
    return {
      write: async (bytes) => void chunks.push(bytes),
      finish: async () => void this.put(key, Buffer.concat(chunks)),
      abort: async () => void chunks.splice(0),
    };
  }

  async replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    return this.objects.get(key)?.etag === etag ? this.put(key, bytes) : undefined;
  }

  async delete(keys: readonly string[]): Promise<void> {
    for (const key of keys) this.objects.delete(key);
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    for (const [key, { bytes, modified, etag }] of [...this.objects]) {
      if (key.startsWith(prefix)) yield { key, size: bytes.length, modified, etag };
    }
  }

  private put(key: string, bytes: Uint8Array): string {
    const etag = String(++this.writes);
    this.objects.set(key, { bytes: new Uint8Array(bytes), etag, modified: this.clock() });
    return etag;
  }
}
