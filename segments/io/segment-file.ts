import { crc32 } from 'node:zlib';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { CorruptObjectError, SkerryError } from '../../base/errors.ts';
import type { Excerpting } from './excerpts.ts';
import type { Fetcher } from './fetcher.ts';
import { knownFormat, type SegmentFormat } from './format.ts';
import { decodePiece, type PieceRef } from './piece.ts';
import type { Cacheable, PieceCache } from './piece-cache.ts';
import { SEGMENT_MAGIC, type TableRef, type TailLayout, TRAILER_BYTES } from './segment-output.ts';
import { memoryOfTable } from './table-memory.ts';
import type { ObjectRange } from './wanted.ts';

export type Decoder<T> = (payload: Uint8Array) => T;

/** Every search of a segment needs its tail, which takes as long to decode as hundreds of pieces. */
const TAIL_LIVES = 8;
/** A footer grows about this much as it is inflated and parsed. */
const FOOTER_GROWTH = 12;
/** The cache slot of an object's tail, whose own offset may also be that of a piece inside it. */
const TAIL_SLOT = 'tail';
/** A segment of up to so many pages is read whole as it is opened. */
const PAGES_READ_WHOLE = 4;
/** A record takes about this much, deflated, if its long strings lie elsewhere. */
const RECORD_BYTES = 32;

/** The end of a segment, kept between requests, with the tables that have been decoded from it so far. */
class Tail<Footer> {
  readonly format: SegmentFormat;
  readonly footer: Footer & TailLayout;
  readonly tables = new Map<number, unknown>();
  byteLength: number;

  constructor(
    key: string,
    readonly offset: number,
    readonly bytes: Uint8Array,
  ) {
    if (bytes.length < TRAILER_BYTES) throw new CorruptObjectError(key, 'it is too short to be a segment');
    const footerEnd = bytes.length - TRAILER_BYTES;
    const trailer = new ByteReader(bytes, footerEnd);
    const footerStart = footerEnd - trailer.uint32();
    if (trailer.uint32() !== SEGMENT_MAGIC || footerStart < 0) {
      throw new CorruptObjectError(key, 'it does not end as a segment does');
    }
    this.format = knownFormat(key, trailer.uint32());
    const footer = bytes.subarray(footerStart, footerEnd);
    this.footer = decodePiece(key, offset + footerStart, footer, (payload) => JSON.parse(fromUtf8(payload)));
    // Pieces are decoded only when they are used, but damage must show now, before the tail is cached.
    const { tailStart, tailChecksum } = this.footer;
    if (tailStart !== offset || crc32(bytes.subarray(0, footerStart)) !== tailChecksum) {
      throw new CorruptObjectError(key, 'its tables fail their checksum');
    }
    this.byteLength = bytes.length + footer.length * FOOTER_GROWTH;
  }
}

/** One request's access to the pieces of one segment object. */
export class SegmentFile<Footer = unknown> {
  private constructor(
    readonly key: string,
    private readonly tail: Tail<Footer>,
    readonly fetcher: Fetcher,
  ) {}

  static async open<Footer>(
    { key, size, tailBytes, rows }: { key: string; size: number; tailBytes: number; rows: number },
    fetcher: Fetcher,
  ): Promise<SegmentFile<Footer>> {
    let tail = fetcher.cache.get<Tail<Footer>>(key, TAIL_SLOT);
    if (tail === undefined) {
      const offset = size - tailBytes;
      const range = { key, offset, length: tailBytes, size };
      const { pageBytes } = fetcher;
      // Records come first in a segment. If they are few, they come now, and spare the search its last round trip.
      if (size <= pageBytes * PAGES_READ_WHOLE) fetcher.anticipate({ key, offset: 0, length: offset, size });
      else if (rows * RECORD_BYTES <= pageBytes) fetcher.anticipate({ key, offset: 0, length: 1, size });
      tail = await fetcher.read(range, (bytes) => new Tail<Footer>(key, offset, new Uint8Array(bytes)));
      fetcher.cache.set(key, TAIL_SLOT, tail, TAIL_LIVES);
    }
    return new SegmentFile(key, tail, fetcher);
  }

  static isCached(key: string, cache: PieceCache): boolean {
    return cache.get(key, TAIL_SLOT) !== undefined;
  }

  /** Caches a segment that is all tail, from a copy of it. One that is damaged is left for the store to give. */
  static cacheCopy(key: string, bytes: Uint8Array, cache: PieceCache): void {
    try {
      cache.set(key, TAIL_SLOT, new Tail(key, 0, new Uint8Array(bytes)));
    } catch (error) {
      if (!(error instanceof SkerryError)) throw error;
    }
  }

  get format(): SegmentFormat {
    return this.tail.format;
  }

  get footer(): Footer {
    return this.tail.footer;
  }

  table<T>(ref: TableRef, decode: (input: ByteReader) => T): T {
    if (!Array.isArray(ref)) throw new CorruptObjectError(this.key, 'its footer lacks a table');
    const [start, length] = ref as TableRef;
    let table = this.tail.tables.get(start) as T | undefined;
    if (table === undefined) {
      const offset = this.tail.footer.tablesOffset + start;
      table = decodePiece(this.key, offset, this.fromTail({ offset, length }), (payload) =>
        decode(new ByteReader(payload)),
      );
      // Kept before it is paid for, so that a request that cannot afford it still spares the next one.
      this.tail.tables.set(start, table);
      this.tail.byteLength += memoryOfTable(table);
      this.fetcher.cache.reweigh(this.key, TAIL_SLOT);
      this.fetcher.spendOnLoading(length * 4 * COST.inflatedByte);
    }
    return table;
  }

  cached<T extends Cacheable>(offset: number): T | undefined {
    return this.fetcher.cached<T>(this.key, offset);
  }

  /** A decoded piece: at once if it is at hand, or else when the read that it joins has ended. */
  piece<T extends Cacheable>(ref: PieceRef, decode: Decoder<T>): T | Promise<T> {
    return (
      this.atHand(ref, decode) ??
      this.fetcher.load(this.rangeOf(ref), (piece) => decodePiece(this.key, ref.offset, piece, decode))
    );
  }

  /** A decoded piece, if that takes no read. */
  atHand<T extends Cacheable>(ref: PieceRef, decode: Decoder<T>): T | undefined {
    const cached = this.cached<T>(ref.offset);
    if (cached !== undefined || ref.offset < this.tail.offset) return cached;
    const decodeSealed = (piece: Uint8Array): T => decodePiece(this.key, ref.offset, piece, decode);
    return this.fetcher.decodeAndCache(this.rangeOf(ref), this.fromTail(ref), decodeSealed);
  }

  /** Takes parts of pieces, without holding the pieces. Returns a promise only if it must read. */
  excerpts<Block extends Cacheable, Excerpt extends Cacheable>(
    excerpting: Excerpting<Block, Excerpt>,
  ): Promise<void> | undefined {
    return this.fetcher.excerpts.take(this, excerpting);
  }

  /** Whole pieces as they are stored, unchecked and past the cache. */
  async raw(ref: PieceRef): Promise<Uint8Array> {
    if (ref.length === 0 || ref.offset >= this.tail.offset) return this.fromTail(ref);
    return this.fetcher.read(this.rangeOf(ref), (bytes) => bytes);
  }

  rangeOf({ offset, length }: PieceRef): ObjectRange {
    return { key: this.key, offset, length, size: this.tail.offset + this.tail.bytes.length };
  }

  private fromTail({ offset, length }: PieceRef): Uint8Array {
    return this.tail.bytes.subarray(offset - this.tail.offset, offset - this.tail.offset + length);
  }
}

/** `Promise.all` that stays synchronous when nothing is pending. */
export const all = <T>(items: (T | Promise<T>)[]): T[] | Promise<T[]> =>
  items.some((item) => item instanceof Promise) ? Promise.all(items) : (items as T[]);
