/**
 * What it takes to add a pipeline aggregation. These read no rows: they work on the buckets that the response is about
 * to show, after all segments have been merged.
 */
import * as z from 'zod';
import { malformed, type SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { oneOf, type Params, parseShape, string } from '../../../base/shapes.ts';
import { formatDecimal } from '../../../schema/types/decimal-format.ts';
import type { Output } from './aggregation.ts';
import type { AggregationSet } from './aggregation-set.ts';
import type { Label } from './member.ts';

/** Adds its result to the object that holds its siblings, as `max_bucket` does. */
interface SiblingPipeline {
  readonly typedKey: string;
  compute(siblings: JsonObject, output: Output): JsonObject;
}

/** Adds to each bucket of the aggregation that it is in, as `derivative` does, or chooses among them. */
interface ParentPipeline {
  /** Absent if it adds nothing. */
  readonly typedKey?: string;
  /** Returns the buckets that stay, in their new order. */
  apply(buckets: JsonObject[], output: Output, add: (bucket: JsonObject, result: JsonObject) => void): JsonObject[];
}

export interface PipelineMember extends Label {
  readonly pipeline: SiblingPipeline | ParentPipeline;
}

export interface PipelineDefinition {
  /** The aggregations of the same `aggs` object that read rows. */
  readonly siblings: AggregationSet;
  /** Undefined at the top level. */
  readonly parentType: string | undefined;
  readonly type: string;
  readonly meter: Meter;
  readonly now: () => number;
  /** Another pipeline of the same `aggs` object, which will then run before this one. */
  pipeline(name: string): PipelineMember | undefined;
  invalid(problem: string): SkerryError;
}

export type PipelineType = (body: JsonObject, definition: PipelineDefinition) => PipelineMember['pipeline'];

export function definePipeline<Shape extends z.ZodRawShape>(
  parameters: () => Shape,
  create: (params: Params<Shape>, definition: PipelineDefinition) => PipelineMember['pipeline'],
): PipelineType {
  const shape = lazy(() => z.strictObject(parameters()) as z.ZodType<Params<Shape>>);
  return (body, definition) => create(parseShape(shape(), body, definition.type, malformed), definition);
}

export const gapPolicy = () => oneOf('skip', 'insert_zeros', 'keep_values').default('skip');
export type GapPolicy = z.output<ReturnType<typeof gapPolicy>>;

export const pathParameters = () => ({ buckets_path: string, gap_policy: gapPolicy(), format: string.optional() });

/** A number that JSON lacks is null. */
export function showValue(value: number, format: string | undefined, key = 'value'): JsonObject {
  if (!Number.isFinite(value)) return { [key]: null };
  return format === undefined ? { [key]: value } : { [key]: value, [`${key}_as_string`]: formatDecimal(value, format) };
}
