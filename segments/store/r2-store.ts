import { MissingObjectError } from '../../base/errors.ts';
import { normalizePrefix, prefixedKey } from './keys.ts';
import { type MultipartUpload, MultipartWriter } from './multipart-writer.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from './object-store.ts';
import { withRetries } from './retrying-store.ts';
import { reaching, truncatedObject } from './store-errors.ts';

/** The part of Cloudflare's `R2Bucket` that is used here. */
export interface R2Binding {
  get(
    key: string,
    options?: { range: { offset: number; length: number } },
  ): Promise<{ etag: string; size: number; arrayBuffer(): Promise<ArrayBuffer> } | null>;
  put(
    key: string,
    bytes: Uint8Array,
    options?: { onlyIf: { etagMatches: string } | { etagDoesNotMatch: string } },
  ): Promise<{ etag: string } | null>;
  createMultipartUpload(key: string): Promise<{
    uploadPart(number: number, bytes: Uint8Array): Promise<{ etag: string }>;
    complete(parts: { partNumber: number; etag: string }[]): Promise<unknown>;
    abort(): Promise<void>;
  }>;
  delete(keys: string[]): Promise<void>;
  list(options: { prefix: string; cursor?: string }): Promise<{
    objects: { key: string; size: number; uploaded: Date; etag: string }[];
    truncated: boolean;
    cursor?: string;
  }>;
}

const MOST_KEYS_A_CALL = 1000;

/** The binding ends each error's message with a code. */
const INVALID_RANGE = '(10039)';
const TOO_MANY_WRITES = '(10058)';
const hasCode = (error: unknown, code: string): boolean => error instanceof Error && error.message.includes(code);

export class R2Store implements ObjectStore {
  readonly location: string;
  private readonly prefix: string;

  constructor(
    private readonly bucket: R2Binding,
    prefix = '',
  ) {
    this.prefix = normalizePrefix(prefix);
    this.location = `the R2 binding${this.prefix && `, under ${this.prefix}`}`;
  }

  read(key: string): Promise<StoredObject | undefined> {
    return this.call(async () => {
      const object = await this.bucket.get(prefixedKey(this.prefix, key));
      return object ? { bytes: new Uint8Array(await object.arrayBuffer()), etag: object.etag } : undefined;
    });
  }

  readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    return this.call(async () => {
      const object = await this.bucket
        .get(prefixedKey(this.prefix, key), { range: { offset, length } })
        .catch((error) => {
          throw hasCode(error, INVALID_RANGE) ? truncatedObject(key, offset + length) : error;
        });
      if (!object) throw new MissingObjectError(key);
      const bytes = new Uint8Array(await object.arrayBuffer());
      if (object.size < offset + length) throw truncatedObject(key, offset + length);
      if (bytes.length !== length) throw new Error(`it sent ${bytes.length} of ${length} bytes`);
      return bytes;
    });
  }

  create(key: string): ObjectWriter {
    const name = prefixedKey(this.prefix, key);
    return new MultipartWriter({
      put: (bytes) => this.call(() => this.bucket.put(name, bytes)),
      begin: () => this.begin(name),
    });
  }

  replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    const onlyIf = etag === undefined ? { etagDoesNotMatch: '*' } : { etagMatches: etag };
    return this.call(async () => {
      try {
        return (await this.bucket.put(prefixedKey(this.prefix, key), bytes, { onlyIf }))?.etag;
      } catch (error) {
        if (hasCode(error, TOO_MANY_WRITES)) return undefined;
        throw error;
      }
    });
  }

  async delete(keys: readonly string[]): Promise<void> {
    const names = keys.map((key) => prefixedKey(this.prefix, key));
    while (names.length > 0) await this.call(() => this.bucket.delete(names.splice(0, MOST_KEYS_A_CALL)));
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    let cursor: string | undefined;
    do {
      const page = await withRetries(() => this.call(() => this.bucket.list({ prefix: this.prefix + prefix, cursor })));
      for (const { key, size, uploaded, etag } of page.objects) {
        yield { key: key.slice(this.prefix.length), size, modified: uploaded.getTime(), etag };
      }
      cursor = page.truncated ? page.cursor : undefined;
    } while (cursor);
  }

  private async begin(name: string): Promise<MultipartUpload> {
    const upload = await this.call(() => this.bucket.createMultipartUpload(name));
    return {
      putPart: async (number, bytes) => (await this.call(() => upload.uploadPart(number, bytes))).etag,
      complete: (etags) => this.call(() => upload.complete(etags.map((etag, at) => ({ partNumber: at + 1, etag })))),
      abort: () => upload.abort(),
    };
  }

  private call<T>(call: () => Promise<T>): Promise<T> {
    return reaching(this.location, call);
  }
}
