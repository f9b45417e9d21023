/** Reads and writes the segments of one index in one store, for everything that prepares a commit. */

import { UNMETERED } from '../../base/meter.ts';
import { deleteDocuments } from '../../segments/deletions.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { knownFormat, type SegmentFormat } from '../../segments/io/format.ts';
import type { PieceCache } from '../../segments/io/piece-cache.ts';
import { manifestKey, newDataKey, numberInKey } from '../../segments/keys.ts';
import { formatOf, type Manifest } from '../../segments/manifest.ts';
import { Segment, type SegmentEntry, type SegmentSummary } from '../../segments/segment.ts';
import type { ByteSink, ObjectStore } from '../../segments/store/object-store.ts';
import { mergeSegments } from './merge.ts';

const COPY_BYTES = 4 << 20;

/**
 * What new objects must respect of the commit that they will follow. Its `horizon` keeps their names acceptable even if
 * this machine's clock is behind.
 */
export type WriteTerms = Pick<Manifest, 'horizon' | 'format'>;

export class Workspace {
  constructor(
    private readonly place: { readonly store: ObjectStore; readonly cache: PieceCache },
    private readonly index: string,
    private readonly terms: WriteTerms = { horizon: 0 },
    /** Stops uploads. */
    private readonly signal?: AbortSignal,
  ) {}

  open(entry: SegmentEntry): Promise<Segment> {
    return Segment.open(entry, this.newFetcher());
  }

  openAll(entries: readonly SegmentEntry[]): Promise<Segment[]> {
    const fetcher = this.newFetcher();
    return Promise.all(entries.map((entry) => Segment.open(entry, fetcher)));
  }

  async write(
    produce: (sink: ByteSink, format: SegmentFormat) => Promise<SegmentSummary>,
    sequenceBase = 0,
  ): Promise<SegmentEntry> {
    const format = knownFormat(manifestKey(this.index), formatOf(this.terms));
    const key = this.newKey('segment');
    return { ...(await this.upload(key, (sink) => produce(sink, format))), key, format, sequenceBase };
  }

  merge(inputs: Segment[]): Promise<SegmentEntry> {
    return this.write((sink, format) => mergeSegments(inputs, sink, format));
  }

  /** Whether a segment that was written earlier still meets these terms. */
  mayCommit(entry: SegmentEntry): boolean {
    return numberInKey(entry.key) >= this.terms.horizon && formatOf(entry) === formatOf(this.terms);
  }

  /** Brings over a segment that has no deletions. */
  async adopt(entry: SegmentEntry, { place: { store } }: Workspace): Promise<SegmentEntry> {
    if (store === this.place.store) return entry;
    const key = this.newKey('segment');
    await this.upload(key, async (sink) => {
      for (let offset = 0; offset < entry.size; offset += COPY_BYTES) {
        await sink.write(await store.readRange(entry.key, offset, Math.min(COPY_BYTES, entry.size - offset)));
      }
    });
    return { ...entry, key };
  }

  /** The segment's entry with these documents deleted too, or undefined if that leaves none. */
  async without(segment: Segment, roots: readonly number[]): Promise<SegmentEntry | undefined> {
    if (roots.length === 0) return segment.entry;
    const { bytes, rows, documents } = deleteDocuments(segment, roots);
    if (documents === segment.entry.documents) return undefined;
    const key = this.newKey('deletions');
    await this.upload(key, (sink) => sink.write(bytes));
    return { ...segment.entry, deletions: { key, size: bytes.length, rows, documents } };
  }

  /** `without` for each segment in turn, leaving out those that end up empty. */
  async allWithout(segments: readonly Segment[], roots: readonly (readonly number[])[]): Promise<SegmentEntry[]> {
    const entries = await Promise.all(segments.map((segment, position) => this.without(segment, roots[position])));
    return entries.filter((entry) => entry !== undefined);
  }

  private newFetcher(): Fetcher {
    return new Fetcher(this.place.store, this.place.cache, UNMETERED);
  }

  private newKey(kind: 'segment' | 'deletions'): string {
    return newDataKey(this.index, Math.max(Date.now(), this.terms.horizon), kind);
  }

  private async upload<T>(key: string, produce: (sink: ByteSink) => Promise<T>): Promise<T> {
    const writer = this.place.store.create(key);
    const write = async (bytes: Uint8Array): Promise<void> => {
      this.signal?.throwIfAborted();
      await writer.write(bytes);
    };
    try {
      const result = await produce({ write });
      await writer.finish();
      return result;
    } catch (error) {
      await writer.abort();
      throw error;
    }
  }
}
