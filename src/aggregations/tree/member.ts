/** One named entry of an `aggs` object, and its place in the response. */
import { type JsonObject, setKey } from '../../../base/json.ts';
import type { Aggregation, Output } from './aggregation.ts';
import type { AggregationSet } from './aggregation-set.ts';

export interface Label {
  readonly name: string;
  readonly type: string;
  /** Its prefix under `typed_keys`. */
  readonly typedKey: string;
  readonly meta: JsonObject | undefined;
}

export interface Member extends Label {
  readonly aggregation: Aggregation;
  /** Undefined for a metric. */
  readonly children: AggregationSet | undefined;
}

const SINGLE_BUCKET_TYPES = ['filter', 'global', 'missing', 'nested', 'reverse_nested', 'sampler'];

/** Of a type that takes sub-aggregations. */
export const hasManyBuckets = (type: string): boolean => !SINGLE_BUCKET_TYPES.includes(type);

export const responseKey = ({ name, typedKey }: Label, { typedKeys }: Output): string =>
  typedKeys ? `${typedKey}#${name}` : name;

export function addResult(parent: JsonObject, label: Label, result: JsonObject, output: Output): void {
  setKey(parent, responseKey(label, output), label.meta ? { meta: label.meta, ...result } : result);
}
