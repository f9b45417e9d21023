/** Sort keys from the distances between a row's points and the sort's. A row without a point is infinitely far. */

import { storedLat } from '../../schema/places/coordinates.ts';
import { DISTANCE_NANOS, leastDistance } from '../../schema/places/distance.ts';
import { type Column, Values } from '../../segments/columns/column.ts';
import { KeyPicker } from './key-picker.ts';
import { keyTypeOf, sortedPointField } from './key-type.ts';
import type { Leaf } from './leaf.ts';
import { openNestedValues } from './nested-values.ts';
import { AXES, coordinatesOf, sortEachRow } from './point-values.ts';
import { type DistanceSort, modeOf, type SortClause, type SortMode } from './sort.ts';
import type { KeyReader } from './sort-key.ts';

type Gatherer = Pick<Column, 'gather'>;

export async function openDistanceKeys(leaf: Leaf, clause: SortClause): Promise<KeyReader> {
  const sort = clause.distance as DistanceSort;
  const { schema } = leaf.index;
  const mode = modeOf(clause);
  const picker = new KeyPicker(mode, keyTypeOf(clause, schema), Number.POSITIVE_INFINITY);
  const field = sortedPointField(sort, schema);
  const [lats, lons] = AXES.map((axis) => field && coordinatesOf(leaf, field, axis));
  if (!field || !lats || !lons) return { read: async ({ length }) => picker.pick(undefined, length) };

  const distances = distancesOf(lats, lons, sort, mode, leaf);
  const nestedValues = clause.nested && (await openNestedValues(leaf, clause.nested, distances));
  const read: KeyReader['read'] = async (hits) =>
    picker.pick(await (nestedValues ? nestedValues(hits) : distances.gather(hits.rows, hits.length)), hits.length);

  const latitudes = leaf.segment.column(field.name) as Column;
  const bounds: KeyReader['bounds'] = ({ start, end }) => {
    const { min, max } = latitudes.bounds(start, end);
    const least = Math.min(...sort.origins.map((origin) => leastDistance(origin, storedLat(min), storedLat(max))));
    return { min: least / sort.metresInUnit, max: Number.POSITIVE_INFINITY };
  };
  return { read, bounds: nestedValues ? undefined : bounds };
}

/** From each point to each origin, or only to the origin that the mode would pick. */
function distancesOf(lats: Gatherer, lons: Gatherer, sort: DistanceSort, mode: SortMode, { state }: Leaf): Gatherer {
  const { origins, measure, metresInUnit } = sort;
  const pick = mode === 'max' ? Math.max : Math.min;
  const perPoint = mode === 'min' || mode === 'max' ? 1 : origins.length;

  /** Room is only asked for, since the distances are dropped with their batch. */
  function enlarged({ starts }: Values, rows: number): Values {
    const bytes = starts[rows] * perPoint * Float64Array.BYTES_PER_ELEMENT;
    state.memory.claim(bytes);
    state.memory.giveBack(bytes);
    const larger = new Values();
    larger.starts = starts.map((start) => start * perPoint);
    larger.values = new Float64Array(starts[rows] * perPoint);
    return larger;
  }

  return {
    async gather(rows, count) {
      const [found, { values: east }] = await Promise.all([lats.gather(rows, count), lons.gather(rows, count)]);
      const { starts, values: north } = found;
      state.budget.spend(starts[count] * origins.length * DISTANCE_NANOS);
      const out = perPoint === 1 ? found : enlarged(found, count);
      for (let at = 0; at < starts[count]; at++) {
        const lat = north[at];
        for (let which = 0; which < origins.length; which++) {
          const distance = measure(origins[which], lat, east[at]) / metresInUnit;
          if (perPoint > 1) out.values[at * perPoint + which] = distance;
          else out.values[at] = which === 0 ? distance : pick(out.values[at], distance);
        }
      }
      sortEachRow(out.starts, out.values, count);
      return out;
    },
  };
}
