/** The `geo_point` field that an aggregation reads, with its `missing`. */
import { json, type Params, string } from '../../../base/shapes.ts';
import { isOnEarth } from '../../../schema/places/coordinates.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import { offEarth } from '../../dsl/places/area-query.ts';
import { requirePointValues } from '../../rank/key-type.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { AXES, coordinatesOf } from '../../rank/point-values.ts';
import type { Definition } from '../tree/aggregation.ts';
import type { Batch } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { SegmentValues } from './batch-values.ts';
import { noValues, withBuffersClaimed, withMissing } from './segment-values.ts';

/** The points of the `i`th row are from `starts[i]` up to `starts[i + 1]`. The caller may change them. */
export interface BatchPoints {
  readonly starts: Int32Array;
  readonly lats: Float64Array;
  readonly lons: Float64Array;
}

/** Gives one collector the points of each segment in turn. */
export type PointReader = (leaf: Leaf) => Promise<(batch: Batch) => Promise<BatchPoints>>;

export type PointSource = (scope: CollectorScope) => PointReader;

export const pointParameters = () => ({ field: string, missing: json.optional() });

export function pointSource(params: Params<ReturnType<typeof pointParameters>>, definition: Definition): PointSource {
  const { planners, type, fields, invalid } = definition;
  for (const { schema } of planners) {
    const field = schema.field(params.field);
    if (field) requirePointValues(field, type);
  }
  fields.add(params.field);
  const missing = params.missing == null ? undefined : readPoint(params.missing);
  if (missing && !isOnEarth(missing)) throw invalid(offEarth('missing', missing));

  return ({ memory, meter }) => {
    const readers = AXES.map((axis) =>
      withBuffersClaimed(async (leaf) => {
        const field = leaf.index.schema.field(params.field);
        const column = field?.family === 'point' ? coordinatesOf(leaf, field, axis) : undefined;
        const own: SegmentValues = {
          read: async ({ rows, length }) => column?.gather(rows, length) ?? noValues(length),
        };
        return missing ? withMissing(own, missing[axis], meter) : own;
      }, memory),
    );
    return async (leaf) => {
      const axes = await Promise.all(readers.map((open) => open(leaf)));
      return async (batch) => {
        const [lats, lons] = await Promise.all(axes.map((axis) => axis.read(batch)));
        return { starts: lats.starts, lats: lats.values, lons: lons.values };
      };
    };
  };
}
