/** The pipelines that relate each bucket of a histogram to those before it. */
import { positive, string } from '../../../base/shapes.ts';
import { lengthOfUnit } from '../buckets/histograms/steps.ts';
import {
  definePipeline,
  type GapPolicy,
  type PipelineDefinition,
  pathParameters,
  showValue,
} from '../tree/pipeline.ts';
import { type BucketReader, bucketReader } from './buckets-path.ts';

export function seriesReader(path: string, gaps: GapPolicy, definition: PipelineDefinition): BucketReader {
  if (definition.parentType?.endsWith('histogram')) return bucketReader(path, gaps, definition);
  throw definition.invalid('it must be inside a [histogram] or a [date_histogram]');
}

export const cumulativeSum = definePipeline(
  () => ({ buckets_path: string, format: string.optional() }),
  (params, definition) => {
    const read = seriesReader(params.buckets_path, 'insert_zeros', definition);
    return {
      typedKey: 'simple_value',
      apply(buckets, output, add) {
        let sum = 0;
        for (const bucket of buckets) {
          sum += read(bucket, output) ?? 0;
          add(bucket, showValue(sum, params.format));
        }
        return buckets;
      },
    };
  },
);

export const derivative = definePipeline(
  () => ({ ...pathParameters(), unit: string.optional() }),
  ({ buckets_path, gap_policy, format, unit }, definition) => {
    const read = seriesReader(buckets_path, gap_policy, definition);
    const unitLength = unit === undefined ? undefined : lengthOfUnit(unit);
    if (unitLength !== undefined && !(unitLength > 0)) {
      throw definition.invalid(`[unit] must be a length of time such as [day] or [1h], not [${unit}]`);
    }
    return {
      typedKey: 'derivative',
      apply(buckets, output, add) {
        const values = buckets.map((bucket) => read(bucket, output));
        for (let at = 1; at < buckets.length; at++) {
          const [before, value] = [values[at - 1], values[at]];
          if (before === undefined || value === undefined) continue;
          const units = unitLength && (Number(buckets[at].key) - Number(buckets[at - 1].key)) / unitLength;
          const rate =
            units === undefined ? undefined : showValue((value - before) / units, format, 'normalized_value');
          add(buckets[at], { ...showValue(value - before, format), ...rate });
        }
        return buckets;
      },
    };
  },
);

export const serialDiff = definePipeline(
  () => ({ ...pathParameters(), lag: positive.default(1) }),
  ({ buckets_path, gap_policy, format, lag }, definition) => {
    const read = seriesReader(buckets_path, gap_policy, definition);
    return {
      typedKey: 'simple_value',
      apply(buckets, output, add) {
        const values = buckets.map((bucket) => read(bucket, output) ?? Number.NaN);
        for (let at = lag; at < buckets.length; at++) {
          const difference = values[at] - values[at - lag];
          if (!Number.isNaN(difference)) add(buckets[at], showValue(difference, format));
        }
        return buckets;
      },
    };
  },
);
