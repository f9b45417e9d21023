/**
 * `auto_date_histogram`. The rows first give only the span of their dates, and are replayed once that has set the
 * interval. A group that is one of several counts by the finest unit that the merge may choose.
 *
 * As in Elasticsearch, an interval of several units adds up their buckets. So a row with dates in two of them counts twice.
 */
import { lowerBound } from '../../../../base/bytes/arrays.ts';
import { COST } from '../../../../base/costs.ts';
import { remembered } from '../../../../base/lazy.ts';
import { oneOf, positive } from '../../../../base/shapes.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import { type Aggregation, type Definition, defineAggregation } from '../../tree/aggregation.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import { type Batch, highestBucket } from '../../tree/batch.ts';
import {
  afterReplayOf,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  withOwnMemory,
} from '../../tree/collector.ts';
import type { BatchValues } from '../../values/batch-values.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import type { KeyPart } from '../keyed/key-chain.ts';
import { ALL_BUCKETS, type Bucket, mergeBuckets } from '../keyed/keyed-buckets.ts';
import { KeyedCollector } from '../keyed/keyed-collector.ts';
import { parseOrder } from '../keyed/order.ts';
import { AutoIntervals, type Layout, type Span, UNITS } from './auto-intervals.ts';
import { partOfSteps } from './step-keys.ts';

interface Level {
  readonly unit: number;
  readonly buckets: Bucket[];
}

interface Summary extends Span {
  /** Finest first. Coarser ones are kept only where a row is in several buckets, so that adding those up would miscount. */
  readonly levels: readonly Level[];
}

/** So that the units of one parent are never more than a response's buckets. */
const MAX_TARGET = 2184;
const [MIN, MAX, HAS_DATES, REPEATS, WIDTH] = [0, 1, 2, 3, 4];
const BYTES_PER_SUMMARY = 100;

const parameters = () => ({
  ...sourceParameters(),
  buckets: positive.default(10),
  minimum_interval: oneOf(...UNITS.map(({ name }) => name)).nullish(),
});

export const autoDateHistogram = defineAggregation(parameters, (params, definition): Aggregation<Summary> => {
  if (params.buckets > MAX_TARGET) throw definition.invalid(`[buckets] must be at most ${MAX_TARGET}`);
  const source = new ValueSource(params, definition, 'date');
  const finest = UNITS.findIndex(({ name }) => name === (params.minimum_interval ?? 'second'));
  const intervals = new AutoIntervals(params.buckets, finest, params.time_zone, definition);
  const children = definition.children();
  const { meter } = definition;

  /** The buckets of the unit, or failing that of a finer one. */
  const bucketsUpTo = ({ levels }: Summary, unit: number): Bucket[] =>
    levels.findLast((level) => level.unit <= unit)?.buckets ?? [];

  function regrouped(buckets: readonly Bucket[], keyOf: (date: number) => number): Bucket[] {
    meter.spend(buckets.length * 2 * COST.mapEntry);
    const lists = buckets.map((bucket) => [{ ...bucket, key: keyOf(Number(bucket.key)) }]);
    return mergeBuckets(lists, children);
  }

  function shownOf(summary: Summary): { interval: string; buckets: Bucket[] } {
    const { unit, interval, starts } = intervals.layoutOf(summary);
    const found = regrouped(bucketsUpTo(summary, unit), (date) => startAtOrBefore(starts, date));
    const byKey = new Map(found.map((bucket) => [bucket.key, bucket]));
    const inner = children.merge([]);
    return { interval, buckets: starts.map((key) => byKey.get(key) ?? { key, count: 0, inner }) };
  }

  return {
    needsScores: children.needsScores,
    collector: (scope) => new SpanCollector({ source, intervals, children, definition }, scope),
    merge(summaries) {
      const min = summaries.reduce((least, one) => Math.min(least, one.min), Number.POSITIVE_INFINITY);
      const max = summaries.reduce((most, one) => Math.max(most, one.max), Number.NEGATIVE_INFINITY);
      const repeats = summaries.some(({ levels }) => levels.length > 1);
      const levels = unitsFrom(intervals.leastUnitFor({ min, max }), repeats).map((unit) => {
        const buckets = summaries.flatMap((summary) => bucketsUpTo(summary, unit));
        return { unit, buckets: regrouped(buckets, intervals.stepsOf(unit).keyOf) };
      });
      return { min, max, levels };
    },
    innerOf: (summary) => shownOf(summary).buckets.map(({ inner }) => inner),
    render(summary, output) {
      const { interval, buckets } = shownOf(summary);
      output.buckets.take(buckets.length);
      const shown = buckets.map(({ key, count, inner }) => {
        const name = source.format?.(Number(key));
        const head = { ...(name !== undefined && { key_as_string: name }), key: Number(key), doc_count: count };
        return children.render(inner, count === 0 ? { ...output, isInGap: true } : output, head);
      });
      return { buckets: shown, interval };
    },
  };
});

const startAtOrBefore = (starts: readonly number[], date: number): number =>
  starts[lowerBound(starts, Math.floor(date) + 1) - 1];

const unitsFrom = (unit: number, withCoarser: boolean): number[] =>
  withCoarser ? [...UNITS.keys()].slice(unit) : [unit];

interface Request {
  readonly source: ValueSource;
  readonly intervals: AutoIntervals;
  readonly children: AggregationSet;
  readonly definition: Definition;
}

class SpanCollector implements Collector<Summary> {
  private cells = new Float64Array(0);
  readonly open: Collector['open'];

  constructor(
    private readonly request: Request,
    private readonly scope: CollectorScope,
  ) {
    const open = request.source.reader(scope);
    this.open = async (leaf) => {
      const dates = await open(leaf);
      return async (batch) => this.add(batch, await dates.read(batch));
    };
  }

  async summarise(parents: Int32Array, ending: Ending): Promise<Summary[]> {
    const { request, scope, cells } = this;
    const { source, intervals, definition } = request;
    scope.summaryMemory.claim(parents.length * BYTES_PER_SUMMARY);
    scope.meter.spend(parents.length * COST.jsonObject);
    const summaries = Array.from(parents, (parent) => ({ ...this.spanOf(parent), levels: [] as Level[] }));
    /** Places among the parents. */
    const byUnit = new Map<number, number[]>();
    for (const [place, span] of summaries.entries()) {
      if (span.min > span.max) continue;
      // Below nested objects, `reverse_nested` may put one document in several buckets.
      const repeats = cells[parents[place] * WIDTH + REPEATS] > 0 || definition.nestedPath !== undefined;
      const layout = ending.isWhole ? intervals.layoutOf(span) : undefined;
      if (layout && parents.length === 1 && !repeats) {
        // Counted straight into the buckets that are shown, the sub-aggregations need not keep what a merge would.
        const [buckets] = await this.count(parents, this.partOfLayout(layout, span), ending);
        return [{ ...span, levels: [{ unit: layout.unit, buckets }] }];
      }
      const units = layout ? [layout.unit] : unitsFrom(intervals.leastUnitFor(span), repeats);
      for (const unit of units) remembered(byUnit, unit, () => []).push(place);
    }
    for (const [unit, places] of [...byUnit].sort(([a], [b]) => a - b)) {
      const part = partOfSteps(source, intervals.stepsOf(unit), undefined);
      const wanted = Int32Array.from(places, (place) => parents[place]);
      const found = await this.count(wanted, part, { replay: ending.replay, isWhole: false });
      for (const [at, place] of places.entries()) summaries[place].levels.push({ unit, buckets: found[at] });
    }
    return summaries;
  }

  private add(batch: Batch, { starts, values }: BatchValues): void {
    this.scope.meter.spend(starts[batch.length] * COST.arrayItem);
    this.cells = this.scope.memory.grow(this.cells, (highestBucket(batch) + 1) * WIDTH);
    const { cells } = this;
    for (let hit = 0; hit < batch.length; hit++) {
      const base = batch.buckets[hit] * WIDTH;
      if (starts[hit + 1] - starts[hit] > 1) cells[base + REPEATS] = 1;
      for (let at = starts[hit]; at < starts[hit + 1]; at++) {
        const isFirst = cells[base + HAS_DATES]++ === 0;
        if (isFirst || values[at] < cells[base + MIN]) cells[base + MIN] = values[at];
        if (isFirst || values[at] > cells[base + MAX]) cells[base + MAX] = values[at];
      }
    }
  }

  private spanOf(parent: number): Span {
    const [min, max, hasDates] = this.cells.subarray(parent * WIDTH);
    return hasDates ? { min, max } : { min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY };
  }

  private partOfLayout({ unit, starts }: Layout, { min, max }: Span): KeyPart {
    const { source, intervals } = this.request;
    const takes = (date: number): boolean => min <= date && date <= max;
    const keyOf = (date: number): number => startAtOrBefore(starts, date);
    return partOfSteps(source, { ...intervals.stepsOf(unit), takes, keyOf }, undefined);
  }

  /** The buckets of each of these parents, from a replay of their rows. */
  private async count(parents: Int32Array, part: KeyPart, ending: Ending): Promise<Bucket[][]> {
    const { children, definition } = this.request;
    const order = parseOrder({ _key: 'asc' }, children, definition);
    const keying = { parts: [part], hasOneParent: definition.hasOneParent, children, order, size: ALL_BUCKETS };
    return withOwnMemory(this.scope, async (own) => {
      const collector = new KeyedCollector<SortKey>({ ...keying, choice: () => undefined, toKey: ([key]) => key }, own);
      await ending.replay(parents, collector);
      const found = await collector.summarise(firstBuckets(parents.length), afterReplayOf(parents, ending));
      return found.map(({ buckets }) => buckets);
    });
  }
}
