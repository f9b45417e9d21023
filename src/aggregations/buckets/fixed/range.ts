/** `range` and `date_range`: `from` is included, and `to` is not. */
import * as z from 'zod';
import { COST } from '../../../../base/costs.ts';
import { javaDouble } from '../../../../base/java-double.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { boolean, oneOrMany, type Scalar, scalar, string } from '../../../../base/shapes.ts';
import { type AggregationType, defineAggregation } from '../../tree/aggregation.ts';
import { spanOf } from '../../tree/batch.ts';
import { bucketsByName } from '../../tree/named-buckets.ts';
import type { SegmentValues, ValueBounds } from '../../values/batch-values.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { fixedBuckets, type Router, type Routing } from './fixed-buckets.ts';

interface Range {
  readonly key: string | undefined;
  readonly from: number;
  readonly to: number;
}

const parameters = () => ({
  ...sourceParameters(),
  ranges: oneOrMany(z.strictObject({ key: string.nullish(), from: scalar.nullish(), to: scalar.nullish() })),
  keyed: boolean.default(false),
});

export const range = rangesOf('number', (source, bound) => source.parseBound(bound));
/** Even a JSON number is read in the date's format: 2020 is a year. */
export const dateRange = rangesOf('date', (source, bound) => Number(source.parse(bound)));

function rangesOf(
  kind: 'number' | 'date',
  parseBound: (source: ValueSource, bound: Scalar) => number,
): AggregationType {
  return defineAggregation(parameters, (params, definition) => {
    if (params.ranges.length === 0) throw definition.invalid('[ranges] must have at least one range');
    const source = new ValueSource(params, definition, kind);
    const ranges = params.ranges
      .map(({ key, from, to }) => ({
        key: key ?? undefined,
        from: from == null ? Number.NEGATIVE_INFINITY : parseBound(source, from),
        to: to == null ? Number.POSITIVE_INFINITY : parseBound(source, to),
      }))
      .sort((a, b) => a.from - b.from || a.to - b.to || 0);
    definition.meter.spend(ranges.length * 4 * COST.formattedValue);
    const heads = ranges.map((one) => describe(one, source));
    const routing: Routing = (scope) => {
      const open = source.reader(scope);
      return async (leaf) => rangeRouter(ranges, await open(leaf));
    };
    return fixedBuckets(ranges.length, definition.children(), routing, (bucket) => ({
      buckets: params.keyed
        ? bucketsByName(heads.map(({ key, ...head }, at) => [String(key), bucket(at, head)]))
        : heads.map((head, at) => bucket(at, head)),
    }));
  });
}

function describe(bounds: Range, { format }: ValueSource): JsonObject {
  const spell = (bound: number): string => (Number.isFinite(bound) ? (format ?? javaDouble)(bound) : '*');
  const head: JsonObject = { key: bounds.key ?? `${spell(bounds.from)}-${spell(bounds.to)}` };
  for (const end of ['from', 'to'] as const) {
    if (!Number.isFinite(bounds[end])) continue;
    head[end] = bounds[end];
    if (format) head[`${end}_as_string`] = format(bounds[end]);
  }
  return head;
}

/** `ranges` must be sorted by their starts. */
export function rangeRouter(ranges: readonly Range[], source: SegmentValues): Router {
  return async (batch, out) => {
    const settled = rangesOfAll(ranges, source.bounds?.(spanOf(batch)));
    if (settled) {
      for (let hit = 0; hit < batch.length; hit++) {
        for (const which of settled)
          out.push(batch.rows[hit], batch.buckets[hit] * ranges.length + which, batch.scores[hit]);
      }
      return;
    }
    const { starts, values } = await source.read(batch);
    for (let hit = 0; hit < batch.length; hit++) {
      // Both the values and the ranges' starts ascend, so `at` only moves on.
      for (let which = 0, at = starts[hit]; which < ranges.length; which++) {
        while (at < starts[hit + 1] && values[at] < ranges[which].from) at++;
        if (at === starts[hit + 1]) break;
        if (values[at] < ranges[which].to)
          out.push(batch.rows[hit], batch.buckets[hit] * ranges.length + which, batch.scores[hit]);
      }
    }
  };
}

/** The ranges that hold every value within the bounds. Undefined if one may hold only some. */
function rangesOfAll(ranges: readonly Range[], bounds: ValueBounds | undefined): number[] | undefined {
  if (bounds === undefined) return undefined;
  const holding: number[] = [];
  for (const [which, { from, to }] of ranges.entries()) {
    if (from <= bounds.min && bounds.max < to) holding.push(which);
    else if (from <= bounds.max && bounds.min < to) return undefined;
  }
  return holding;
}
