import type { JsonObject } from '../../../base/json.ts';
import type { Output } from '../tree/aggregation.ts';
import type { ValueSource } from '../values/value-source.ts';

/** Shows a metric of one number. NaN stands for none, and an overflow is spelled out. */
export function showOneValue(value: number, format: ValueSource['format'], output: Output): JsonObject {
  output.buckets.takeValues(format ? 2 : 1);
  if (!Number.isFinite(value)) return { value: Number.isNaN(value) ? null : String(value) };
  return format ? { value, value_as_string: format(value) } : { value };
}
