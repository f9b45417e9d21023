/** A flat space of byte strings: a bucket, or a directory that acts like one. Keys are relative to the store's prefix. */
export interface ObjectStore {
  /** Names the place, such as `s3://bucket/prefix`, for messages. */
  readonly location: string;
  /** Whether its maker promises that it heeds conditions, so that a test of them need not wait for its turn. */
  readonly isKnownToHeedConditions?: boolean;
  /** How many keys one call to the store deletes, if more than one. */
  readonly keysPerDelete?: number;
  /** The whole object, or undefined if there is none. */
  read(key: string): Promise<StoredObject | undefined>;
  /** Exactly `length` bytes, which is at least one. Throws `MissingObjectError`, and never returns fewer. */
  readRange(key: string, offset: number, length: number): Promise<Uint8Array>;
  /**
   * Several ranges, ascending and apart, by one read that drops what lies between them as it arrives. A store that
   * has no such read leaves this out.
   */
  readSpans?(key: string, spans: readonly Span[]): Promise<Uint8Array[]>;
  /** Whether the store has lately asked its readers to slow down. */
  readonly isThrottling?: boolean;
  /** Starts an object under a name that was never used. It appears whole, on `finish`, or not at all. */
  create(key: string): ObjectWriter;
  /**
   * Writes only if the object still has `etag` or, given undefined, does not exist. Returns the new ETag, or
   * undefined if it lost and nothing was written. If it throws, it may have written.
   */
  replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined>;
  /** Missing keys are no error. */
  delete(keys: readonly string[]): Promise<void>;
  /** Every object whose key starts with `prefix`, in no promised order. */
  list(prefix: string): AsyncIterable<ObjectEntry>;
}

/** How many objects one call of a listing gives, at most. */
export const KEYS_PER_PAGE = 1000;

export interface Span {
  readonly offset: number;
  readonly length: number;
}

export interface StoredObject {
  readonly bytes: Uint8Array;
  readonly etag: string;
}

export interface ObjectEntry {
  readonly key: string;
  readonly size: number;
  /** Milliseconds since the epoch. */
  readonly modified: number;
  /** From stores whose listings have it. */
  readonly etag?: string;
}

/** Takes a stream of bytes. Await each write before the next, and leave the bytes unchanged afterwards. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
}

export interface ObjectWriter extends ByteSink {
  finish(): Promise<void>;
  /** Discards what was written. Never throws. */
  abort(): Promise<void>;
}
