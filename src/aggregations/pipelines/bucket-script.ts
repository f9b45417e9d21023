/** `bucket_script` and `bucket_selector`: a script whose `params` are numbers of a bucket. */
import type { Json, JsonObject } from '../../../base/json.ts';
import { json, object, type Params, parseShape, string } from '../../../base/shapes.ts';
import { compileBucketScript } from '../../script/bucket-script.ts';
import { asDouble } from '../../script/values/numbers.ts';
import { asBoolean, type Value } from '../../script/values/value.ts';
import type { Output } from '../tree/aggregation.ts';
import { definePipeline, gapPolicy, type PipelineDefinition, showValue } from '../tree/pipeline.ts';
import { bucketReader } from './buckets-path.ts';

const parameters = () => ({ buckets_path: json, script: json, gap_policy: gapPolicy() });

export const bucketScript = definePipeline(
  () => ({ ...parameters(), format: string.optional() }),
  (params, definition) => {
    const { read, evaluate } = compile(params, definition, (value) => (value === null ? undefined : asDouble(value)));
    return {
      typedKey: 'simple_value',
      apply(buckets, output, add) {
        for (const bucket of buckets) {
          const values = read(bucket, output);
          if (params.gap_policy === 'skip' && values.some(Number.isNaN)) continue;
          const value = evaluate(values);
          if (value !== undefined) add(bucket, showValue(value, params.format));
        }
        return buckets;
      },
    };
  },
);

export const bucketSelector = definePipeline(parameters, (params, definition) => {
  const { read, evaluate } = compile(params, definition, (value) => asBoolean(value ?? false));
  return { apply: (buckets, output) => buckets.filter((bucket) => evaluate(read(bucket, output))) };
});

function compile<Result>(
  { buckets_path, script, gap_policy }: Params<ReturnType<typeof parameters>>,
  definition: PipelineDefinition,
  finish: (value: Value) => Result,
) {
  const paths = pathsByName(buckets_path);
  const readers = Object.values(paths).map((path) =>
    bucketReader(parseShape(string, path, 'buckets_path'), gap_policy, definition),
  );
  const names = Object.keys(paths);
  const run = compileBucketScript(script, definition, finish);
  return {
    read: (bucket: JsonObject, output: Output) => readers.map((read) => read(bucket, output) ?? Number.NaN),
    evaluate: (values: readonly number[]) => run({ numbers: names.map((name, at) => [name, values[at]]) }),
  };
}

function pathsByName(paths: Json): JsonObject {
  if (typeof paths === 'string') return { _value: paths };
  if (Array.isArray(paths)) return Object.fromEntries(paths.map((path, at) => [`_value${at}`, path]));
  return parseShape(object, paths, 'buckets_path');
}
