/** One segment's first combinations after a key. Its terms are the segment's own ordinals, so none need be merged. */

import { bytesOfKey } from '../../../../base/bytes/utf8.ts';
import { COST } from '../../../../base/costs.ts';
import { remembered } from '../../../../base/lazy.ts';
import type { Numeric } from '../../../../schema/fields/parsed-document.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import { compareKeys, type SortKey } from '../../../rank/sort-key.ts';
import type { Batch, BatchBuilder } from '../../tree/batch.ts';
import type { CollectorScope } from '../../tree/collector.ts';
import { type BatchValues, exactAt } from '../../values/batch-values.ts';
import { keysAt, type TermList, termListOf } from '../../values/term-lists.ts';
import type { CompositeSource } from './composite-sources.ts';

export interface PageRequest {
  readonly sources: readonly CompositeSource[];
  readonly size: number;
  readonly after: readonly SortKey[] | undefined;
}

export interface PageEntry {
  readonly id: string;
  readonly key: Numeric[];
  count: number;
  /** Given only once it has survived a batch, so that the inner aggregations see few buckets. */
  bucket?: number;
}

const BYTES_PER_ENTRY = 200;
const BYTES_PER_MEMBER = 20;

export class SegmentPage {
  private readonly entries = new Map<string, PageEntry>();
  /** The last key of the page, once it is full. */
  private last: SortKey[] | undefined;
  private bytesTaken = 0;

  private constructor(
    private readonly request: PageRequest,
    private readonly scope: CollectorScope,
    private readonly terms: readonly (TermList | undefined)[],
    /** In this segment's terms. */
    private readonly after: readonly SortKey[] | undefined,
  ) {}

  static async open(request: PageRequest, leaf: Leaf, scope: CollectorScope): Promise<SegmentPage> {
    const terms = request.sources.map(({ values }) =>
      values.kind === 'term' && !values.isComputed ? termListOf(leaf, values.name) : undefined,
    );
    const after = request.after?.map(async (key, at) =>
      typeof key === 'string' && !request.sources[at].values.isComputed
        ? ((await terms[at]?.ordinalsOf([bytesOfKey(key)]))?.[0] ?? -0.5)
        : key,
    );
    return new SegmentPage(request, scope, terms, after && (await Promise.all(after)));
  }

  /** Counts the rows, and lists those that are still on the page in `out`. `parts` has their values for each source. */
  add(batch: Batch, parts: readonly BatchValues[], out: BatchBuilder, newBucket: () => number): void {
    const members: { hit: number; entry: PageEntry }[] = [];
    this.visitKeys(batch, parts, (hit, key) => {
      const id = key.join();
      members.push({ hit, entry: remembered(this.entries, id, () => ({ id, key: [...key], count: 0 })) });
      const bytes = this.entries.size * BYTES_PER_ENTRY + members.length * BYTES_PER_MEMBER;
      if (bytes > this.bytesTaken) this.scope.memory.claim(bytes - this.bytesTaken);
      this.bytesTaken = Math.max(bytes, this.bytesTaken);
      if (this.entries.size >= 2 * this.request.size) this.trim();
    });
    this.trim();
    for (const { hit, entry } of members) {
      if (!this.entries.has(entry.id)) continue;
      entry.count++;
      entry.bucket ??= newBucket();
      out.push(batch.rows[hit], entry.bucket, batch.scores[hit]);
    }
  }

  /** Lists each row in `out` under the places of its buckets, where those have one. */
  find(batch: Batch, parts: readonly BatchValues[], out: BatchBuilder, places: Int32Array): void {
    this.visitKeys(batch, parts, (hit, key) => {
      const place = places[this.entries.get(key.join())?.bucket ?? -1];
      if (place >= 0) out.push(batch.rows[hit], place, batch.scores[hit]);
    });
  }

  /** Its entries, each with a key that holds across segments. */
  async spelled(): Promise<{ entry: PageEntry; key: SortKey[] }[]> {
    const entries = [...this.entries.values()];
    const spelling = this.terms.map(async (terms, at) => {
      if (terms === undefined) return undefined;
      const ordinals = [...new Set(entries.map(({ key }) => Number(key[at])))].filter(Number.isFinite);
      const keys = await keysAt(terms, ordinals, this.scope.summaryMemory);
      return new Map<SortKey, string>(ordinals.map((ordinal, which) => [ordinal, keys[which]]));
    });
    const parts = await Promise.all(spelling);
    return entries.map((entry) => ({
      entry,
      key: this.ordered(entry.key).map((value, at) => parts[at]?.get(value) ?? value),
    }));
  }

  /** Visits each combination of each row's values that may be on the page. The key lasts only for the call. */
  private visitKeys(batch: Batch, parts: readonly BatchValues[], visit: (hit: number, key: Numeric[]) => void): void {
    const { sources } = this.request;
    const { meter } = this.scope;
    const key: Numeric[] = [];
    const complete = (hit: number, depth: number): void => {
      meter.spend(COST.interpreterStep);
      if (depth === parts.length) {
        const { after, last } = this;
        if ((after && this.compare(key, after) <= 0) || (last && this.compare(key, last) > 0)) return;
        meter.spend(COST.mapEntry + depth * COST.seek);
        visit(hit, key);
        return;
      }
      const part = parts[depth];
      const [from, to] = [part.starts[hit], part.starts[hit + 1]];
      const { missingKey } = sources[depth];
      if (from === to && missingKey !== undefined) {
        key[depth] = missingKey;
        complete(hit, depth + 1);
      }
      for (let at = from; at < to; at++) {
        const value = exactAt(part, at);
        if (at > from && value === key[depth]) continue;
        key[depth] = value;
        complete(hit, depth + 1);
      }
    };
    for (let hit = 0; hit < batch.length; hit++) complete(hit, 0);
  }

  private trim(): void {
    const { size } = this.request;
    if (this.entries.size <= size) return;
    this.scope.meter.spend(this.entries.size * COST.sortedItem);
    const entries = [...this.entries.values()].sort((a, b) => this.compare(a.key, this.ordered(b.key)));
    for (const { id } of entries.slice(size)) this.entries.delete(id);
    this.last = this.ordered(entries[size - 1].key);
  }

  private compare(key: Numeric[], other: readonly SortKey[]): number {
    return compareKeys(this.request.sources, this.ordered(key), other);
  }

  /** The ordinals of a script's terms are in no order, so those are compared as terms. */
  private ordered(key: Numeric[]): SortKey[] {
    const { sources } = this.request;
    if (!sources.some(({ values }) => values.scriptTerms)) return key;
    return key.map((value, at) => sources[at].values.scriptTerms?.keyOf(Number(value)) ?? value);
  }
}
