import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { untilQuiet } from '../../base/until-quiet.ts';
import type { ObjectStore } from '../store/object-store.ts';
import { ExcerptReader } from './excerpts.ts';
import {
  type JoinedRead,
  type Joining,
  joinRanges,
  LAVISH,
  NEAR,
  type Range,
  type ReadAllowance,
  SPARING,
  spansOf,
} from './join-ranges.ts';
import { PageReader, type Paging } from './page-reader.ts';
import type { PieceRef } from './piece.ts';
import type { Cacheable, PieceCache } from './piece-cache.ts';
import { deliverAll, type ObjectRange, type Wanted } from './wanted.ts';

/** More would only queue in the platform, while their buffers piled up here. */
const MAX_PARALLEL_READS = 12;
/** While the store asks its readers to slow down. */
const THROTTLED_PARALLEL_READS = 2;
const MB = 2 ** 20;
/** A read keeps `maxKept` at most, and no further one of its batch starts while those under way hold `busyBytes`. */
const USUAL_PACE = { maxKept: 4 * MB, busyBytes: 12 * MB };
/** For documents, whose reads should leave the memory to what is taken out of them. */
const PASSING_PACE = { maxKept: MB, busyBytes: 4 * MB };
/** A batch shares the reads that the request has left with so many others, which may follow. */
const UNFORESEEN_BATCHES = 3;
/** Where the CPU cannot be spared for joining it that far, it may have this share of them. */
const LARGEST_SHARE_OF_READS = 3 / 4;
/** However many are left. At six in flight, these take a second already. */
const MOST_READS_IN_BATCH = 200;
/** A byte read is held as it came and, inflated, about three times over. */
const MEMORY_PER_BYTE = 4;
/** With smaller pages, bytes are taken to cost money. */
const LEAST_LAVISH_PAGE = 256 * 1024;
/** Bytes that are dropped take CPU too. A batch may spend this much of the remaining budget on them. */
const SHARE_TO_WASTE = 1 / 8;
/** Less waste than this is cheaper to hold than to drop. */
const LEAST_DROPPED_BYTES = 256 * 1024;

/** A byte takes some 8 ns to read and decode, and a request may never use it: this gives it a tenth of the budget. */
const BUDGET_PER_BYTE_AHEAD = 80;
/** Decoding so much takes about as long as one more read of a near copy. */
const NEAR_BYTES_AHEAD = 32 * 1024;

const ANY_NUMBER = { reads: Number.POSITIVE_INFINITY, mostReads: Number.POSITIVE_INFINITY };

interface ReadRecord extends Range {
  /** From 1. A read's wave is one more than that of the latest read that had ended when it began. */
  readonly wave: number;
  /** By `Date.now()`. A read that is under way, or failed, has no end. */
  readonly start: number;
  end?: number;
}

/** Whole copies of some of the store's objects, on this machine. */
export interface NearCopies {
  has(key: string): boolean;
  /** Undefined if it no longer has the object. */
  read(key: string, offset: number, length: number): Uint8Array | undefined;
}

export interface FetcherOptions {
  readonly paging?: Paging;
  readonly copies?: NearCopies;
  /** Runs each read of the store, which will hold about so much memory. It may delay or refuse it. */
  admit?<T>(heldBytes: number, read: () => Promise<T>, isNear: boolean): Promise<T>;
  /** How many more reads `admit` will allow. */
  readsLeft?(): number;
}

/** One request's way to the store. Ranges that are asked for at about the same time leave together, joined. */
export class Fetcher {
  readonly stats = { waves: 0, reads: 0, bytes: 0, cacheHits: 0 };
  /** The first reads, for profiles. */
  readonly log: ReadRecord[] = [];
  readonly excerpts = new ExcerptReader(this);
  /** Work that reads in many rounds adds those that are still to come, so that the first leave reads for the last. */
  batchesAhead = 0;
  private batch: Wanted[] = [];
  private likely: ObjectRange[] = [];
  private readonly pages: PageReader | undefined;
  private readonly pending = new Map<string, Promise<Cacheable>>();
  private endedWaves = 0;

  constructor(
    private readonly store: Pick<ObjectStore, 'readRange' | 'readSpans' | 'isThrottling'>,
    readonly cache: PieceCache,
    readonly meter: Meter,
    private readonly options: FetcherOptions = {},
  ) {
    const { paging } = options;
    this.pages = paging && new PageReader(paging, cache, meter, (wanted) => this.sendAll(wanted));
  }

  /** 0 if ranges are read just as they are asked for. */
  get pageBytes(): number {
    return this.options.paging?.pageBytes ?? 0;
  }

  get joining(): Joining {
    if (this.pageBytes < LEAST_LAVISH_PAGE || this.store.readSpans === undefined) return SPARING;
    return { ...LAVISH, maxWaste: Math.max(SPARING.maxWaste, Math.min(LAVISH.maxWaste, this.affordableWaste)) };
  }

  cached<T extends Cacheable>(key: string, slot: number | string): T | undefined {
    // Little, but it stops the other branches of a request as soon as one has run out.
    this.meter.spend(COST.mapLookup);
    const value = this.cache.get<T>(key, slot);
    if (value !== undefined) this.stats.cacheHits++;
    return value;
  }

  /** Reads a range, decodes it and caches the result. `decode` must not keep the bytes that it is shown. */
  load<T extends Cacheable>(range: ObjectRange, decode: (bytes: Uint8Array) => T): Promise<T> {
    const id = `${range.offset} ${range.key}`;
    let loading = this.pending.get(id) as Promise<T> | undefined;
    if (loading === undefined) {
      loading = this.read(range, (bytes) => {
        this.pending.delete(id);
        return this.decodeAndCache(range, bytes, decode);
      });
      // A caller that fails between asking and awaiting leaves it unheard, and Node ends a process for that.
      loading.catch(() => {});
      this.pending.set(id, loading);
    }
    return loading;
  }

  decodeAndCache<T extends Cacheable>(range: Range, bytes: Uint8Array, decode: (bytes: Uint8Array) => T): T {
    const value = decode(bytes);
    this.cache.set(range.key, range.offset, value);
    this.spendOnLoading(COST.piece + value.byteLength * COST.inflatedByte);
    return value;
  }

  /** Reads a range past the cache of pieces. */
  read<T>({ key, offset, length, size }: ObjectRange, use: (bytes: Uint8Array) => T): Promise<T> {
    return new Promise((resolve, fail) => {
      const deliver = (bytes: Uint8Array): void => resolve(use(bytes));
      this.want({ key, offset, length, size, heldBytes: length * MEMORY_PER_BYTE, deliver, fail });
    });
  }

  /** Adds a range to the next batch. */
  want(wanted: Wanted): void {
    if (this.batch.push(wanted) === 1) void this.sendWhenQuiet();
  }

  /** Has the next batch bring the pages of this range along, if it has room. */
  anticipate(range: ObjectRange): void {
    if (this.pages && !this.isNear(range.key)) this.likely.push(range);
  }

  /** How far a walk through an object should read ahead, where it would go `farBytes` to save round trips. */
  readAhead(key: string, farBytes: number): number {
    if (this.isNear(key)) return Math.min(farBytes, NEAR_BYTES_AHEAD);
    return Math.min(farBytes, (this.meter.remaining ?? Number.POSITIVE_INFINITY) / BUDGET_PER_BYTE_AHEAD);
  }

  spendOnLoading(nanos: number): void {
    if (this.meter.spendOnLoading) this.meter.spendOnLoading(nanos);
    else this.meter.spend(nanos);
  }

  private get affordableWaste(): number {
    return ((this.meter.remaining ?? Number.POSITIVE_INFINITY) * SHARE_TO_WASTE) / COST.nativeByte;
  }

  private allowanceOf(maxKept: number): ReadAllowance {
    const left = this.options.readsLeft?.() ?? Number.POSITIVE_INFINITY;
    return {
      reads: Math.min(MOST_READS_IN_BATCH, left / (1 + UNFORESEEN_BATCHES + this.batchesAhead)),
      waste: this.affordableWaste,
      mostReads: left * LARGEST_SHARE_OF_READS,
      maxRead: (this.store.readSpans ? LAVISH : SPARING).maxRead,
      maxKept,
    };
  }

  private async sendWhenQuiet(): Promise<void> {
    await untilQuiet(() => this.batch.length);
    const { batch, likely } = this;
    this.batch = [];
    this.likely = [];
    const far = this.options.copies ? batch.filter(({ key }) => !this.isNear(key)) : batch;
    if (far.length < batch.length)
      this.sendAll(
        batch.filter(({ key }) => this.isNear(key)),
        true,
      );
    if (this.pages) await this.pages.serve(far, likely);
    else this.sendAll(far);
  }

  private isNear(key: string): boolean {
    return this.options.copies?.has(key) ?? false;
  }

  private sendAll(wanted: readonly Wanted[], isNear = false): void {
    if (wanted.length === 0) return;
    const { maxKept, busyBytes } = wanted.some(({ isPassing }) => isPassing) ? PASSING_PACE : USUAL_PACE;
    const allowance = { ...this.allowanceOf(maxKept), ...(isNear && ANY_NUMBER) };
    const reads = joinRanges(wanted, isNear ? NEAR : this.joining, allowance).reverse();
    const lanes = this.store.isThrottling ? THROTTLED_PARALLEL_READS : MAX_PARALLEL_READS;
    let [running, runningBytes] = [0, 0];
    const sendMore = (): void => {
      while (running < lanes && runningBytes < busyBytes) {
        const read = reads.pop();
        if (read === undefined) return;
        const spans = this.spansToKeep(read);
        const bytes = heldBytesOf(spans);
        running++;
        runningBytes += bytes;
        void this.send(read, spans).then(() => {
          running--;
          runningBytes -= bytes;
          sendMore();
        });
      }
    };
    sendMore();
  }

  /** Never rejects: failures go to those who wanted the ranges. */
  private async send({ key, offset, length, parts }: JoinedRead<Wanted>, spans: readonly Span[]): Promise<void> {
    const wave = this.endedWaves + 1;
    this.stats.waves = Math.max(this.stats.waves, wave);
    this.stats.reads++;
    this.stats.bytes += length;
    const record: ReadRecord = { key, offset, length, wave, start: Date.now() };
    if (this.log.length < 1000) this.log.push(record);
    try {
      this.spendOnLoading(COST.read + length * COST.nativeByte);
      const arrived = await this.readSpans(key, spans);
      record.end = Date.now();
      this.endedWaves = Math.max(this.endedWaves, wave);
      for (const [at, span] of spans.entries()) deliverAll(span.parts, span.offset, arrived[at]);
    } catch (error) {
      for (const part of parts) part.fail(error);
    }
  }

  private spansToKeep(read: JoinedRead<Wanted>): Span[] {
    if (this.store.readSpans === undefined || read.length < LEAST_DROPPED_BYTES || this.isNear(read.key)) return [read];
    const spans = spansOf(read.parts);
    return read.length - sumOf(spans, ({ length }) => length) < LEAST_DROPPED_BYTES ? [read] : spans;
  }

  private async readSpans(key: string, spans: readonly Span[]): Promise<Uint8Array[]> {
    const { store, options } = this;
    const [{ offset, length }] = spans;
    const read = async (): Promise<Uint8Array[]> =>
      spans.length > 1 && store.readSpans
        ? store.readSpans(key, spans)
        : [options.copies?.read(key, offset, length) ?? (await store.readRange(key, offset, length))];
    return options.admit ? options.admit(heldBytesOf(spans), read, this.isNear(key)) : read();
  }
}

/** Bytes of a read that are kept, and the ranges that lie in them. */
type Span = PieceRef & { readonly parts: readonly Wanted[] };

const heldBytesOf = (spans: readonly Span[]): number =>
  sumOf(spans, ({ length, parts }) => length + sumOf(parts, (part) => part.heldBytes - part.length));

const sumOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);
