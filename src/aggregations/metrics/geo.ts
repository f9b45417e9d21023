/** `geo_bounds` and `geo_centroid`. Each keeps a few numbers for a bucket, the first of which counts its points. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { boolean } from '../../../base/shapes.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import { highestBucket } from '../tree/batch.ts';
import { type PointSource, pointParameters, pointSource } from '../values/point-source.ts';
import { addSum, addTo, totalAt } from './compensated-sum.ts';

const COUNT = 0;
const BYTES_PER_SUMMARY = 90;
const MOST_SHOWN_VALUES = 7;

interface PointMetric {
  /** The numbers of a bucket without points. */
  readonly empty: readonly number[];
  /** To the bucket whose numbers begin at `base`. Neither this nor `join` keeps the count. */
  add(cells: Float64Array, base: number, lat: number, lon: number): void;
  join(cells: Float64Array, other: readonly number[]): void;
  render(cells: readonly number[]): JsonObject;
}

/** A least value is followed by the greatest. The two hemispheres are kept apart, to find the narrower way round. */
const [BOTTOM, WEST, EAST] = [1, 3, 5];
const NO_EXTENT = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

function extend(cells: Float64Array, at: number, least: number, greatest: number): void {
  cells[at] = Math.min(cells[at], least);
  cells[at + 1] = Math.max(cells[at + 1], greatest);
}

export const geoBounds = defineAggregation(
  () => ({ ...pointParameters(), wrap_longitude: boolean.default(true) }),
  (params, definition) =>
    pointMetric(pointSource(params, definition), {
      empty: [0, ...NO_EXTENT, ...NO_EXTENT, ...NO_EXTENT],
      add(cells, base, lat, lon) {
        extend(cells, base + BOTTOM, lat, lat);
        extend(cells, base + (lon < 0 ? WEST : EAST), lon, lon);
      },
      join(cells, other) {
        for (const at of [BOTTOM, WEST, EAST]) extend(cells, at, other[at], other[at + 1]);
      },
      render([count, bottom, top, westLeft, westRight, eastLeft, eastRight]): JsonObject {
        if (count === 0) return {};
        const isInBoth = westLeft <= westRight && eastLeft <= eastRight;
        const wraps = params.wrap_longitude && isInBoth && 180 - eastLeft + (westRight + 180) < eastRight - westLeft;
        const left = wraps ? eastLeft : Math.min(westLeft, eastLeft);
        const right = wraps ? westRight : Math.max(westRight, eastRight);
        return { bounds: { top_left: { lat: top, lon: left }, bottom_right: { lat: bottom, lon: right } } };
      },
    }),
);

/** Each sum is followed by what rounding has cost it. */
const [LAT_SUM, LON_SUM] = [1, 3];

export const geoCentroid = defineAggregation(pointParameters, (params, definition) =>
  pointMetric(pointSource(params, definition), {
    empty: [0, 0, 0, 0, 0],
    add(cells, base, lat, lon) {
      addTo(cells, base + LAT_SUM, lat);
      addTo(cells, base + LON_SUM, lon);
    },
    join(cells, other) {
      for (const at of [LAT_SUM, LON_SUM]) addSum(cells, at, other);
    },
    render(cells) {
      const count = cells[COUNT];
      const [lat, lon] = [LAT_SUM, LON_SUM].map((at) => totalAt(cells, at) / count);
      return { ...(count > 0 && { location: { lat, lon } }), count };
    },
  }),
);

function pointMetric(source: PointSource, { empty, add, join, render }: PointMetric): Aggregation<readonly number[]> {
  const width = empty.length;
  return {
    collector(scope) {
      const { memory, summaryMemory, meter } = scope;
      const open = source(scope);
      let cells = new Float64Array(0);
      return {
        async open(leaf) {
          const readPoints = await open(leaf);
          return async (batch) => {
            const { starts, lats, lons } = await readPoints(batch);
            meter.spend(starts[batch.length] * 2 * COST.mergedRow);
            cells = memory.grow(cells, (highestBucket(batch) + 1) * width);
            for (let hit = 0; hit < batch.length; hit++) {
              const base = batch.buckets[hit] * width;
              for (let at = starts[hit]; at < starts[hit + 1]; at++) {
                if (cells[base + COUNT] === 0) cells.set(empty, base);
                cells[base + COUNT]++;
                add(cells, base, lats[at], lons[at]);
              }
            }
          };
        },
        async summarise(buckets) {
          summaryMemory.claim(buckets.length * BYTES_PER_SUMMARY);
          meter.spend(buckets.length * COST.mapEntry);
          return Array.from(buckets, (bucket) => {
            const base = bucket * width;
            return cells[base + COUNT] > 0 ? Array.from(cells.subarray(base, base + width)) : empty;
          });
        },
      };
    },
    merge(summaries) {
      const all = Float64Array.from(empty);
      for (const cells of summaries) {
        all[COUNT] += cells[COUNT];
        join(all, cells);
      }
      return Array.from(all);
    },
    render(cells, output) {
      output.buckets.takeValues(MOST_SHOWN_VALUES);
      return render(cells);
    },
  };
}
