import { COST } from '../../base/costs.ts';
import type { PointField } from '../../schema/fields/field.ts';
import { storedLat, storedLon } from '../../schema/places/coordinates.ts';
import type { Column } from '../../segments/columns/column.ts';
import type { SegmentScope } from '../match/batches/scope.ts';

export const AXES = ['lat', 'lon'] as const;

/** One coordinate of each point, in degrees. The two of a point are at the same place, so longitudes do not ascend. */
export function coordinatesOf(
  { segment, state }: SegmentScope,
  field: PointField,
  axis: (typeof AXES)[number],
): Pick<Column, 'gather'> | undefined {
  const column = segment.column(axis === 'lat' ? field.name : field.lonColumn);
  const degreesOf = axis === 'lat' ? storedLat : storedLon;
  if (column === undefined) return undefined;
  return {
    async gather(rows, count) {
      const found = await column.gather(rows, count);
      const { starts, values } = found;
      state.budget.spend(starts[count] * COST.arrayItem);
      for (let at = 0; at < starts[count]; at++) values[at] = degreesOf(values[at]);
      return found;
    },
  };
}

/** Puts each row's values in order. */
export function sortEachRow(starts: Int32Array, values: Float64Array, rows: number): void {
  for (let row = 0; row < rows; row++) {
    if (starts[row + 1] - starts[row] > 1) values.subarray(starts[row], starts[row + 1]).sort();
  }
}
