import { addBallast } from '../../base/bytes/ballast.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import type { ObjectStore } from '../store/object-store.ts';
import { type JoinedRead, joinRanges, type Range } from './join-ranges.ts';
import type { Cacheable, PieceCache } from './piece-cache.ts';

/** A batch leaves once this many turns of the microtask queue have added nothing. A timer would cost a millisecond. */
const QUIET_TURNS = 48;
/** More would only queue in the platform, while their buffers piled up here. */
const MAX_PARALLEL_READS = 12;

interface ReadRecord extends Range {
  /** From 1. A read's wave is one more than that of the latest read that had ended when it began. */
  readonly wave: number;
  /** By `Date.now()`. A read that is under way, or failed, has no end. */
  readonly start: number;
  end?: number;
}

interface Wanted extends Range {
  /** Given a view of the read's buffer, which it must not keep. */
  deliver(bytes: Uint8Array): void;
  fail(error: unknown): void;
}

/** One request's way to the store. Ranges that are asked for at about the same time leave together, joined. */
export class Fetcher {
  readonly stats = { waves: 0, reads: 0, bytes: 0, cacheHits: 0 };
  /** The first reads, for profiles. */
  readonly log: ReadRecord[] = [];
  private batch: Wanted[] = [];
  private readonly pending = new Map<string, Promise<Cacheable>>();
  private endedWaves = 0;

  constructor(
    private readonly store: Pick<ObjectStore, 'readRange'>,
    readonly cache: PieceCache,
    readonly meter: Meter,
  ) {}

  cached<T extends Cacheable>(key: string, offset: number): T | undefined {
    // Little, but it stops the other branches of a request as soon as one has run out.
    this.meter.spend(COST.mapLookup);
    const value = this.cache.get<T>(key, offset);
    if (value !== undefined) this.stats.cacheHits++;
    return value;
  }

  /** Reads a range, decodes it and caches the result. `decode` must not keep the bytes that it is shown. */
  load<T extends Cacheable>(range: Range, decode: (bytes: Uint8Array) => T): Promise<T> {
    const id = `${range.offset} ${range.key}`;
    let loading = this.pending.get(id) as Promise<T> | undefined;
    if (loading === undefined) {
      loading = this.read(range, (bytes) => {
        this.pending.delete(id);
        return this.decodeAndCache(range, bytes, decode);
      });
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

  /** Reads a range past the cache. */
  read<T>({ key, offset, length }: Range, use: (bytes: Uint8Array) => T): Promise<T> {
    return new Promise((resolve, fail) => {
      const isFirst = this.batch.push({ key, offset, length, deliver: (bytes) => resolve(use(bytes)), fail }) === 1;
      if (isFirst) void this.sendWhenQuiet();
    });
  }

  spendOnLoading(nanos: number): void {
    if (this.meter.spendOnLoading) this.meter.spendOnLoading(nanos);
    else this.meter.spend(nanos);
  }

  private async sendWhenQuiet(): Promise<void> {
    for (let quiet = 0, seen = 0; quiet < QUIET_TURNS; quiet++) {
      await undefined;
      if (this.batch.length > seen) [quiet, seen] = [0, this.batch.length];
    }
    const reads = joinRanges(this.batch).values();
    this.batch = [];
    const takeTurns = async (): Promise<void> => {
      for (const read of reads) await this.send(read);
    };
    for (let lane = 0; lane < MAX_PARALLEL_READS; lane++) void takeTurns();
  }

  /** Never rejects: failures go to those who wanted the ranges. */
  private async send({ key, offset, length, parts }: JoinedRead<Wanted>): Promise<void> {
    const wave = this.endedWaves + 1;
    this.stats.waves = Math.max(this.stats.waves, wave);
    this.stats.reads++;
    this.stats.bytes += length;
    const record: ReadRecord = { key, offset, length, wave, start: Date.now() };
    if (this.log.length < 1000) this.log.push(record);
    try {
      this.spendOnLoading(COST.read + length * COST.nativeByte);
      const bytes = await this.store.readRange(key, offset, length);
      addBallast(length);
      record.end = Date.now();
      this.endedWaves = Math.max(this.endedWaves, wave);
      for (const part of parts) part.deliver(bytes.subarray(part.offset - offset, part.offset - offset + part.length));
    } catch (error) {
      for (const part of parts) part.fail(error);
    }
  }
}
