import { MissingObjectError } from '../../base/errors.ts';
import { normalizePrefix, prefixedKey } from './keys.ts';
import { type MultipartUpload, MultipartWriter } from './multipart-writer.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, Span, StoredObject } from './object-store.ts';
import { coveringSpan, pickSpans } from './read-spans.ts';
import { withRetries } from './retrying-store.ts';
import { reaching, ThrottledError, truncatedObject } from './store-errors.ts';
import { COMPLETION_LIMIT_MS, limitFor, reachingWithin } from './time-limits.ts';

interface R2Body {
  readonly etag: string;
  readonly size: number;
  readonly body: ReadableStream<Uint8Array>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** The part of Cloudflare's `R2Bucket` that is used here. */
export interface R2Binding {
  get(key: string, options?: { range: { offset: number; length: number } }): Promise<R2Body | null>;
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
const DELETION_LIMIT_MS = 30_000;

/** The binding ends each error's message with a code. */
const INVALID_RANGE = '(10039)';
/** For a second write to a key within a second, and for too many reads of one. */
const TOO_MANY_REQUESTS = '(10058)';
const hasCode = (error: unknown, code: string): boolean => error instanceof Error && error.message.includes(code);

export class R2Store implements ObjectStore {
  readonly location: string;
  readonly isKnownToHeedConditions = true;
  readonly keysPerDelete = MOST_KEYS_A_CALL;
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
      const bytes = new Uint8Array(await (await this.getRange(key, { offset, length })).arrayBuffer());
      if (bytes.length !== length) throw new Error(`it sent ${bytes.length} of ${length} bytes`);
      return bytes;
    });
  }

  readSpans(key: string, spans: readonly Span[]): Promise<Uint8Array[]> {
    return this.call(async () => pickSpans((await this.getRange(key, coveringSpan(spans))).body, spans));
  }

  create(key: string): ObjectWriter {
    const name = prefixedKey(this.prefix, key);
    return new MultipartWriter({
      put: (bytes) => this.within(limitFor(bytes.length), () => this.bucket.put(name, bytes)),
      begin: () => this.begin(name),
    });
  }

  async replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    const onlyIf = etag === undefined ? { etagDoesNotMatch: '*' } : { etagMatches: etag };
    const put = () => this.bucket.put(prefixedKey(this.prefix, key), bytes, { onlyIf });
    return (await this.within(limitFor(bytes.length), put))?.etag;
  }

  async delete(keys: readonly string[]): Promise<void> {
    const names = keys.map((key) => prefixedKey(this.prefix, key));
    while (names.length > 0)
      await this.within(DELETION_LIMIT_MS, () => this.bucket.delete(names.splice(0, MOST_KEYS_A_CALL)));
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    let cursor: string | undefined;
    do {
      const page = await withRetries(() =>
        this.within(limitFor(), () => this.bucket.list({ prefix: this.prefix + prefix, cursor })),
      );
      for (const { key, size, uploaded, etag } of page.objects) {
        yield { key: key.slice(this.prefix.length), size, modified: uploaded.getTime(), etag };
      }
      cursor = page.truncated ? page.cursor : undefined;
    } while (cursor);
  }

  private async getRange(key: string, range: Span): Promise<R2Body> {
    const end = range.offset + range.length;
    const object = await this.bucket.get(prefixedKey(this.prefix, key), { range }).catch((error) => {
      throw hasCode(error, INVALID_RANGE) ? truncatedObject(key, end) : error;
    });
    if (!object) throw new MissingObjectError(key);
    if (object.size >= end) return object;
    await object.body.cancel();
    throw truncatedObject(key, end);
  }

  private async begin(name: string): Promise<MultipartUpload> {
    const upload = await this.within(limitFor(), () => this.bucket.createMultipartUpload(name));
    return {
      putPart: async (number, bytes) =>
        (await this.within(limitFor(bytes.length), () => upload.uploadPart(number, bytes))).etag,
      complete: (etags) =>
        this.within(COMPLETION_LIMIT_MS, () =>
          upload.complete(etags.map((etag, at) => ({ partNumber: at + 1, etag }))),
        ),
      abort: () => this.within(limitFor(), () => upload.abort()),
    };
  }

  private call<T>(call: () => Promise<T>): Promise<T> {
    return reaching(this.location, () => call().catch(this.explain));
  }

  private within<T>(ms: number, call: () => Promise<T>): Promise<T> {
    return reachingWithin(this.location, ms, () => call().catch(this.explain));
  }

  private readonly explain = (error: Error): never => {
    throw hasCode(error, TOO_MANY_REQUESTS) ? new ThrottledError(this.location, error.message) : error;
  };
}
