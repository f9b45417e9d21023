/** `moving_fn`: a script over a window that slides along a histogram. Gaps take no place in the window. */
import { integer, json, positive } from '../../../base/shapes.ts';
import { compileBucketScript } from '../../script/bucket-script.ts';
import { asDouble } from '../../script/values/numbers.ts';
import { definePipeline, pathParameters, showValue } from '../tree/pipeline.ts';
import { seriesReader } from './series.ts';

export const movingFn = definePipeline(
  () => ({ ...pathParameters(), script: json, window: positive, shift: integer.default(0) }),
  ({ buckets_path, gap_policy, format, script, window, shift }, definition) => {
    const read = seriesReader(buckets_path, gap_policy, definition);
    const evaluate = compileBucketScript(script, { ...definition, hasWindow: true }, (value) =>
      value === null ? 0 : asDouble(value),
    );
    return {
      typedKey: 'simple_value',
      apply(buckets, output, add) {
        const points = buckets
          .map((bucket) => ({ bucket, value: read(bucket, output) ?? Number.NaN }))
          .filter(({ value }) => !Number.isNaN(value));
        const values = points.map(({ value }) => value);
        for (const [at, { bucket }] of points.entries()) {
          const [start, end] = [at + shift - window, at + shift].map((place) => Math.max(0, place));
          add(bucket, showValue(evaluate({ window: values.slice(start, end) }), format));
        }
        return buckets;
      },
    };
  },
);
