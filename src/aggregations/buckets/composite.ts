/** `composite`: one page of all the combinations of some values, in the order of their keys. It holds only that page. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { getKey, type JsonObject } from '../../../base/json.ts';
import { object, positive } from '../../../base/shapes.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import type { RowValues } from '../../rank/nested-values.ts';
import { compareKeys, type SortKey } from '../../rank/sort-key.ts';
import { type CollectionScope, type Collector, type Definition, defineAggregation } from '../tree/aggregation.ts';
import type { AggregationSet, Summaries } from '../tree/aggregation-set.ts';
import { type Batch, BatchBuilder } from '../tree/batch.ts';
import { keysOf, type SegmentValues } from '../values/segment-values.ts';
import { type CompositeSource, parseSource } from './composite-sources.ts';
import { toKeys } from './histogram.ts';
import { type Bucket, mergeBuckets } from './keyed-buckets.ts';

type Page = Bucket<SortKey[]>[];

interface Request {
  readonly sources: readonly CompositeSource[];
  readonly size: number;
  readonly after: readonly SortKey[] | undefined;
  readonly children: AggregationSet;
}

const MAX_SOURCES = 32;
const BYTES_PER_ENTRY = 200;
const BYTES_PER_MEMBER = 20;

export const composite = defineAggregation(
  () => ({ sources: z.array(object).min(1).max(MAX_SOURCES), size: positive.default(10), after: object.nullish() }),
  (params, definition) => {
    if (!definition.hasOneParent)
      throw definition.invalid('it cannot be used inside an aggregation of several buckets');
    const sources = params.sources.map((source) => parseSource(source, definition));
    if (new Set(sources.map(({ field }) => field)).size < sources.length) {
      throw definition.invalid('the names of its [sources] must be unique');
    }
    const { size } = params;
    const children = definition.children();
    const request = {
      sources,
      size,
      children,
      after: params.after ? parseAfter(params.after, sources, definition) : undefined,
    };
    const showKey = (key: SortKey[]): JsonObject =>
      Object.fromEntries(sources.map((source, at) => [source.field, source.show(key[at])]));
    return {
      needsScores: children.needsScores,
      open: (scope) => CompositeCollector.open(request, scope),
      merge: (pages: Page[]) =>
        mergeBuckets(pages, children, (key) => JSON.stringify(key.map(String)))
          .sort((a, b) => compareKeys(sources, a.key, b.key))
          .slice(0, size),
      render(page, output): JsonObject {
        output.buckets.take(page.length);
        const buckets = page.map(({ key, count, inner }) =>
          children.render(inner, output, { key: showKey(key), doc_count: count }),
        );
        return page.length === 0 ? { buckets } : { after_key: showKey(page[page.length - 1].key), buckets };
      },
    };
  },
);

function parseAfter(after: JsonObject, sources: readonly CompositeSource[], { invalid }: Definition): SortKey[] {
  const count = Object.keys(after).length;
  if (count !== sources.length) throw invalid(`[after] has ${count} value(s) but [sources] has ${sources.length}`);
  return sources.map((source) => {
    const value = getKey(after, source.field);
    if (value === undefined) throw invalid(`[after] has no value for the source [${source.field}]`);
    return source.parse(value);
  });
}

interface Entry {
  readonly id: string;
  readonly key: Numeric[];
  count: number;
  /** Given only once it has survived a batch, so that the inner aggregations see few buckets. */
  bucket?: number;
}

class CompositeCollector implements Collector<Page> {
  private readonly entries = new Map<string, Entry>();
  /** The last key of the page, once it is full. */
  private last: Numeric[] | undefined;
  private buckets = 0;
  /** The batch's rows, each with an entry that it counts for. */
  private members: { hit: number; entry: Entry }[] = [];
  private bytesTaken = 0;
  private readonly passedOn: BatchBuilder;

  private constructor(
    private readonly request: Request,
    private readonly scope: CollectionScope,
    private readonly values: readonly SegmentValues[],
    /** In this segment's terms. */
    private readonly after: readonly SortKey[] | undefined,
    private readonly inner: Collector<Summaries>,
  ) {
    this.passedOn = new BatchBuilder(scope.memory);
  }

  static async open(request: Request, scope: CollectionScope): Promise<CompositeCollector> {
    const values = await Promise.all(request.sources.map((source) => source.values.open(scope)));
    const localKeys = request.after?.map((key, at) =>
      typeof key === 'string' ? (values[at].terms?.fromKey(key) ?? key) : key,
    );
    const [after, inner] = await Promise.all([localKeys && Promise.all(localKeys), request.children.open(scope)]);
    return new CompositeCollector(request, scope, values, after, inner);
  }

  async collect(batch: Batch): Promise<void> {
    const { passedOn, request } = this;
    const parts = await Promise.all(request.sources.map((_, at) => this.readPart(at, batch)));
    const key: Numeric[] = [];
    for (let hit = 0; hit < batch.length; hit++) this.combine(parts, hit, key, 0);
    this.trim();
    passedOn.length = 0;
    for (const { hit, entry } of this.members) {
      if (!this.entries.has(entry.id)) continue;
      entry.count++;
      entry.bucket ??= this.buckets++;
      passedOn.push(batch.rows[hit], entry.bucket, batch.scores[hit]);
    }
    this.members = [];
    await this.inner.collect(passedOn);
  }

  async summarise(parents: readonly number[], isWhole: boolean): Promise<Page[]> {
    const entries = this.sorted();
    const buckets = entries.map(({ bucket }) => bucket ?? 0);
    const [inner, ...parts] = await Promise.all([
      this.inner.summarise(buckets, isWhole),
      ...this.values.map(async (values, at) => {
        const present = [...new Set(entries.map(({ key }) => key[at]))].filter((value) =>
          Number.isFinite(Number(value)),
        );
        const keys = await keysOf(values, present);
        return new Map(present.map((value, which) => [value, keys[which]]));
      }),
    ]);
    const page = entries.map(({ key, count }, at) => ({
      key: key.map((value, part) => parts[part].get(value) ?? value),
      count,
      inner: inner[at],
    }));
    return parents.map(() => page);
  }

  private async readPart(at: number, batch: Batch): Promise<RowValues> {
    const { steps } = this.request.sources[at];
    const found = await this.values[at].read(batch);
    if (steps) this.scope.meter.spend(found.starts[batch.length] * steps.nanosPerValue);
    return steps ? toKeys(found, batch.length, steps) : found;
  }

  /** Offers each way to complete the first `depth` parts of `key` from the row's values. */
  private combine(parts: readonly RowValues[], hit: number, key: Numeric[], depth: number): void {
    if (depth === parts.length) {
      this.offer(hit, key);
      return;
    }
    const part = parts[depth];
    const [from, to] = [part.starts[hit], part.starts[hit + 1]];
    const { missingKey } = this.request.sources[depth];
    if (from === to && missingKey !== undefined) {
      key[depth] = missingKey;
      this.combine(parts, hit, key, depth + 1);
    }
    for (let at = from; at < to; at++) {
      const value = part.exact(at);
      if (at > from && value === key[depth]) continue;
      key[depth] = value;
      this.combine(parts, hit, key, depth + 1);
    }
  }

  private offer(hit: number, key: Numeric[]): void {
    const { after, last, entries, scope } = this;
    const { sources, size } = this.request;
    scope.meter.spend(COST.seek);
    if ((after && compareKeys(sources, key, after) <= 0) || (last && compareKeys(sources, key, last) > 0)) return;
    scope.meter.spend(COST.mapEntry);
    const id = key.join();
    const entry = entries.get(id) ?? { id, key: [...key], count: 0 };
    entries.set(id, entry);
    this.members.push({ hit, entry });
    const bytes = entries.size * BYTES_PER_ENTRY + this.members.length * BYTES_PER_MEMBER;
    if (bytes > this.bytesTaken) scope.memory.claim(bytes - this.bytesTaken);
    this.bytesTaken = Math.max(bytes, this.bytesTaken);
    if (entries.size >= 2 * size) this.trim();
  }

  private trim(): void {
    const { size } = this.request;
    if (this.entries.size <= size) return;
    const entries = this.sorted();
    for (const { id } of entries.slice(size)) this.entries.delete(id);
    this.last = entries[size - 1].key;
  }

  private sorted(): Entry[] {
    this.scope.meter.spend(this.entries.size * COST.mapEntry);
    return [...this.entries.values()].sort((a, b) => compareKeys(this.request.sources, a.key, b.key));
  }
}
