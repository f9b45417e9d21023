/** `bucket_script` and `bucket_selector`: a script whose `params` are numbers of a bucket. */
import type { Json, JsonObject } from '../../../base/json.ts';
import { json, object, type Params, parseShape, string } from '../../../base/shapes.ts';
import { readScript } from '../../dsl/scoring/script.ts';
import { compileScript } from '../../script/compile-script.ts';
import type { Output } from '../tree/aggregation.ts';
import { definePipeline, gapPolicy, type PipelineDefinition, showValue } from '../tree/pipeline.ts';
import { bucketReader } from './buckets-path.ts';

const parameters = () => ({ buckets_path: json, script: json, gap_policy: gapPolicy() });

export const bucketScript = definePipeline(
  () => ({ ...parameters(), format: string.optional() }),
  (params, definition) => {
    const { read, evaluate } = compile(params, 'number', definition);
    return {
      typedKey: 'simple_value',
      apply(buckets, output, add) {
        for (const bucket of buckets) {
          const values = read(bucket, output);
          if (params.gap_policy === 'skip' && values.some(Number.isNaN)) continue;
          add(bucket, showValue(evaluate(values), params.format));
        }
        return buckets;
      },
    };
  },
);

export const bucketSelector = definePipeline(parameters, (params, definition) => {
  const { read, evaluate } = compile(params, 'boolean', definition);
  return { apply: (buckets, output) => buckets.filter((bucket) => evaluate(read(bucket, output))) };
});

function compile(
  { buckets_path, script, gap_policy }: Params<ReturnType<typeof parameters>>,
  returns: 'number' | 'boolean',
  definition: PipelineDefinition,
) {
  const paths = pathsByName(buckets_path);
  const readers = Object.values(paths).map((path) =>
    bucketReader(parseShape(string, path, 'buckets_path'), gap_policy, definition),
  );
  const { source, params } = readScript(script, definition.meter);
  const formula = compileScript(source, {
    params,
    returns,
    variables: Object.keys(paths),
    column() {
      throw definition.invalid('its script sees buckets, not documents. Name a sub-aggregation in [buckets_path]');
    },
  });
  return {
    read: (bucket: JsonObject, output: Output) => readers.map((read) => read(bucket, output) ?? Number.NaN),
    evaluate(values: readonly number[]): number {
      definition.meter.spend(formula.nanos);
      return formula.evaluate({ score: 0, count: () => 1, value: (variable) => values[variable] });
    },
  };
}

function pathsByName(paths: Json): JsonObject {
  if (typeof paths === 'string') return { _value: paths };
  if (Array.isArray(paths)) return Object.fromEntries(paths.map((path, at) => [`_value${at}`, path]));
  return parseShape(object, paths, 'buckets_path');
}
