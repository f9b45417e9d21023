/** `geohash_grid` and `geotile_grid`: a bucket for each cell that has a point, the fullest first. Counts are exact. */

import { ascending } from '../../../../base/ascending.ts';
import { COST } from '../../../../base/costs.ts';
import { malformed } from '../../../../base/errors.ts';
import { integer, object, positive, readNumber, type Scalar, scalar } from '../../../../base/shapes.ts';
import type { Numeric } from '../../../../schema/fields/parsed-document.ts';
import { isInBox } from '../../../../schema/places/coordinates.ts';
import { readDistance } from '../../../../schema/places/distance.ts';
import { geohashCell, geohashLengthFor, MAX_GEOHASH_LENGTH, spellGeohash } from '../../../../schema/places/geohash.ts';
import { MAX_ZOOM, spellTile, tileCell } from '../../../../schema/places/geotile.ts';
import { readBox } from '../../../../schema/places/spellings.ts';
import { remainderOf } from '../../../../segments/columns/column-page.ts';
import { type Aggregation, type AggregationType, defineAggregation } from '../../tree/aggregation.ts';
import { type PointSource, pointParameters, pointSource } from '../../values/point-source.ts';
import type { KeyPart } from '../keyed/key-chain.ts';
import { choose, type KeyedSummary, mergeKeyed } from '../keyed/keyed-buckets.ts';
import { collectingByKey } from '../keyed/keyed-in-parts.ts';
import { parseOrder } from '../keyed/order.ts';
import { shortlisting } from '../keyed/shortlist.ts';
import { choiceOf } from './terms.ts';

interface Grid {
  readonly precisions: { readonly least: number; readonly most: number; readonly usual: number };
  /** Reads a precision that is not a number. */
  precisionOf?(text: string): number;
  /** At one precision, either all cells are bigints or none is. */
  cellOf(lat: number, lon: number, precision: number): Numeric;
  spell(cell: Numeric, precision: number): string;
}

export const geohashGrid = gridOf({
  precisions: { least: 1, most: MAX_GEOHASH_LENGTH, usual: 5 },
  precisionOf: (distance) => geohashLengthFor(readDistance(distance)),
  cellOf: geohashCell,
  spell: spellGeohash,
});

export const geotileGrid = gridOf({
  precisions: { least: 0, most: MAX_ZOOM, usual: 7 },
  cellOf: tileCell,
  spell: spellTile,
});

function gridOf(grid: Grid): AggregationType {
  const parameters = () => ({
    ...pointParameters(),
    precision: scalar.default(grid.precisions.usual),
    bounds: object.optional(),
    size: positive.default(10_000),
    // It trades exactness for memory, and so cannot change an exact answer.
    shard_size: integer.optional(),
  });
  return defineAggregation(parameters, (params, definition): Aggregation<KeyedSummary> => {
    const { size } = params;
    const precision = readPrecision(params.precision, grid, definition.type);
    const bounds = params.bounds && readBox(params.bounds);
    const cellOf = (lat: number, lon: number): Numeric =>
      bounds && !isInBox(bounds, lat, lon) ? Number.NaN : grid.cellOf(lat, lon, precision);
    const isWide = typeof grid.cellOf(0, 0, precision) === 'bigint';
    const parts = [partOfCells(pointSource(params, definition), cellOf, isWide)];
    const children = definition.children();
    const order = parseOrder([{ _count: 'desc' }, { _key: 'desc' }], children, definition);
    return {
      ...collectingByKey({
        parts,
        hasOneParent: definition.hasOneParent,
        children,
        order,
        size,
        choice: (keeping) => choiceOf({ size, min_doc_count: 1 }, order, keeping),
        toKey: ([cell]) => cell,
      }),
      merge: (summaries) => mergeKeyed(summaries, children),
      shortlisting: shortlisting(size),
      render(summary, output) {
        const { buckets } = choose(summary, { size, minCount: 1 }, order, output.meter);
        output.buckets.take(buckets.length);
        output.meter.spend(buckets.length * COST.formattedValue);
        return {
          buckets: buckets.map(({ key, count, inner }) =>
            children.render(inner, output, { key: grid.spell(key as Numeric, precision), doc_count: count }),
          ),
        };
      },
    };
  });
}

function readPrecision(given: Scalar, { precisions: { least, most }, precisionOf }: Grid, type: string): number {
  const precision = Math.trunc(readNumber(given) ?? precisionOf?.(String(given)) ?? Number.NaN);
  if (precision >= least && precision <= most) return precision;
  throw malformed(`[precision] of [${type}] must come to a level from ${least} to ${most}, which [${given}] does not`);
}

/** `cellOf` gives NaN for a point that is in no bucket, and bigints if `isWide`. */
function partOfCells(source: PointSource, cellOf: (lat: number, lon: number) => Numeric, isWide: boolean): KeyPart {
  return {
    terms: undefined,
    reader(scope) {
      const open = source(scope);
      let remainders = isWide ? new Uint16Array(0) : undefined;
      return async (leaf) => {
        const readPoints = await open(leaf);
        return {
          async read(batch) {
            const { starts, lats, lons } = await readPoints(batch);
            const points = starts[batch.length];
            scope.meter.spend(points * (isWide ? 2 * COST.mapEntry : COST.comparison));
            remainders &&= scope.memory.grow(remainders, points);
            const put = (at: number, cell: Numeric): void => {
              lats[at] = Number(cell);
              if (remainders) remainders[at] = remainderOf(cell);
            };
            for (let hit = 0; hit < batch.length; hit++) {
              const [from, length] = [starts[hit], starts[hit + 1] - starts[hit]];
              if (length === 1) put(from, cellOf(lats[from], lons[from]));
              if (length < 2) continue;
              // A row counts once in a cell only if its points there are neighbours.
              scope.meter.spend(length * COST.sortedItem);
              const cells = Array.from({ length }, (_, at) => cellOf(lats[from + at], lons[from + at]));
              const sorted = cells.filter((cell) => !Number.isNaN(cell)).sort(ascending);
              for (let at = 0; at < length; at++) put(from + at, sorted[at] ?? Number.NaN);
            }
            return { starts, values: lats, remainders };
          },
        };
      };
    },
  };
}
