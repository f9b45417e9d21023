/** `histogram`, and what `date_histogram` shares with it. */

import * as z from 'zod';
import { COST } from '../../../../base/costs.ts';
import { javaDouble } from '../../../../base/java-double.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { boolean, json, nonNegative, type Params, scalar } from '../../../../base/shapes.ts';
import { type Aggregation, type Definition, defineAggregation, type Output } from '../../tree/aggregation.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import { bucketsByName, type NamedBucket } from '../../tree/named-buckets.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { ALL_BUCKETS, type Bucket, type KeyedSummary, mergeKeyed } from '../keyed/keyed-buckets.ts';
import { collectingByKey } from '../keyed/keyed-in-parts.ts';
import { firstOf, parseOrder } from '../keyed/order.ts';
import { partOfRanges, rangeSourceOf } from './range-keys.ts';
import { partOfSteps } from './step-keys.ts';
import { KEYS_PER_STEP, numberStepParameters, numberSteps, type Steps } from './steps.ts';

export function histogramParameters() {
  const bounds = z.strictObject({ min: scalar.nullish(), max: scalar.nullish() }).optional();
  return {
    ...sourceParameters(),
    min_doc_count: nonNegative.default(0),
    keyed: boolean.default(false),
    order: json.optional(),
    extended_bounds: bounds,
    hard_bounds: bounds,
  };
}

type HistogramParams = Params<ReturnType<typeof histogramParameters>>;

interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/** Where the two kinds of histogram differ. */
interface Scale {
  readonly kind: 'number' | 'date';
  readonly steps: Steps;
  /** The key of the bucket that one of `extended_bounds` asks for. */
  keyOfBound(bound: number): number;
  /** Which keys the `hard_bounds` let through. */
  within(bounds: Bounds): (key: number) => boolean;
  /** Where one of the `hard_bounds` cuts the value of a range field off. */
  cutAt(bound: number): number;
  /** The name of a bucket under `keyed`, where there is no format. */
  spell(key: number): string;
}

export const histogram = defineAggregation(
  () => ({ ...histogramParameters(), ...numberStepParameters() }),
  (params, definition) => {
    const steps = numberSteps(params, definition);
    return histogramOver(params, definition, {
      kind: 'number',
      steps,
      keyOfBound: steps.keyOf,
      within:
        ({ min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY }) =>
        (key) => {
          // As in Elasticsearch, the bounds apply to the key before it is offset.
          const start = Math.round((key - params.offset) / params.interval) * params.interval;
          return start >= min && start <= max;
        },
      cutAt: (bound) => bound,
      spell: javaDouble,
    });
  },
);

export function histogramOver(
  params: HistogramParams,
  definition: Definition,
  scale: Scale,
): Aggregation<KeyedSummary> {
  const { kind, steps } = scale;
  const ranges = rangeSourceOf(params, definition, kind);
  const source = ranges ?? new ValueSource(params, definition, kind);
  const children = definition.children();
  const order = parseOrder(params.order ?? { _key: 'asc' }, children, definition);
  const extended = parseBounds(params, 'extended_bounds', source, definition);
  const hard = parseBounds(params, 'hard_bounds', source, definition);
  if (Number(extended.min) < Number(hard.min) || Number(extended.max) > Number(hard.max)) {
    throw definition.invalid('[extended_bounds] must lie within [hard_bounds]');
  }
  const isWithin = params.hard_bounds && scale.within(hard);
  const [first, last] = [extended.min, extended.max].map((bound) =>
    bound === undefined ? bound : scale.keyOfBound(bound),
  );
  const [least, most] = [hard.min, hard.max].map((bound) => (bound === undefined ? bound : scale.cutAt(bound)));

  function render(summary: KeyedSummary, output: Output): JsonObject {
    const found = summary.buckets.filter(({ count }) => count >= params.min_doc_count);
    output.buckets.take(found.length);
    const buckets =
      params.min_doc_count > 0 ? found : withGapsFilled(found, { min: first, max: last }, steps, children, output);
    output.meter.spend(buckets.length * (COST.jsonObject + steps.nanosPerValue * KEYS_PER_STEP));
    const inGap = { ...output, isInGap: true };
    const named: NamedBucket[] = [];
    const shown = firstOf(buckets, ALL_BUCKETS, order.compare, output.meter, order.nanos).map(
      ({ key: sortKey, count, inner }) => {
        const key = Number(sortKey);
        const name = source.format?.(key);
        const bucket = children.render(inner, count === 0 ? inGap : output, {
          ...(name !== undefined && { key_as_string: name }),
          key,
          doc_count: count,
        });
        if (params.keyed) named.push([name ?? scale.spell(key), bucket]);
        return bucket;
      },
    );
    return { buckets: params.keyed ? bucketsByName(named) : shown };
  }

  return {
    ...collectingByKey({
      parts: [ranges ? partOfRanges(source.name, steps, least, most) : partOfSteps(source, steps, isWithin)],
      hasOneParent: definition.hasOneParent,
      children,
      // The order leaves no bucket out, so the collector needs none.
      order: parseOrder({ _key: 'asc' }, children, definition),
      size: ALL_BUCKETS,
      choice: ({ isWhole }) =>
        isWhole ? { size: ALL_BUCKETS, minCount: Math.max(1, params.min_doc_count) } : undefined,
      toKey: ([key]) => key,
    }),
    merge: (summaries) => mergeKeyed(summaries, children),
    render,
  };
}

function parseBounds(
  params: HistogramParams,
  name: 'extended_bounds' | 'hard_bounds',
  source: ValueSource,
  { invalid }: Definition,
): Bounds {
  const [min, max] = [params[name]?.min, params[name]?.max].map((bound) =>
    bound == null ? undefined : source.parseBound(bound),
  );
  if (Number(min) > Number(max)) throw invalid(`[${name}.min] cannot be above [${name}.max]`);
  return { min, max };
}

/** Adds the empty buckets between those found, and out to the `wanted` keys. */
function withGapsFilled(
  found: Bucket[],
  wanted: Bounds,
  steps: Steps,
  children: AggregationSet,
  output: Output,
): Bucket[] {
  const keys = found.map(({ key }) => Number(key)).sort((a, b) => a - b);
  const inner = children.merge([]);
  const buckets = [...found];
  const fill = (from: number, isInside: (key: number) => boolean): void => {
    // Where the interval is finer than floats are, `next` stands still.
    for (let key = from, previous = Number.NaN; isInside(key) && key !== previous; key = steps.next(key)) {
      output.buckets.take(1);
      buckets.push({ key, count: 0, inner });
      previous = key;
    }
  };
  const after = (key: number): number => (steps.next(key) > key ? steps.next(key) : Number.NaN);
  const { min = Number.NaN, max = Number.NaN } = wanted;
  fill(min, (key) => (keys.length > 0 ? key < keys[0] : key <= max));
  for (const [at, start] of keys.entries()) {
    fill(after(start), (key) => (at + 1 < keys.length ? key < keys[at + 1] : key <= max));
  }
  return buckets;
}
