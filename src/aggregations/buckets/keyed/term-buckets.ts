/** What the aggregations of a field's terms share. */
import { illegalArgument, unsupported } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import type { Definition } from '../../tree/aggregation.ts';
import { isIdOrIndex } from '../../values/term-lists.ts';
import type { ValueSource } from '../../values/value-source.ts';
import type { Bucket } from './keyed-buckets.ts';

/** The keys must be terms or whole numbers. */
export function requireWholeKeys({ kind, isInteger, name }: ValueSource, { type }: Definition): void {
  if (kind === 'term' || isInteger) return;
  throw illegalArgument(`Field [${name}] has fractions, which are not supported for aggregation [${type}]`);
}

/** For an aggregation that looks terms up in the segments, which list only those of the mapping's own fields. */
export function requireListedTerms({ kind, name }: ValueSource, { planners, type }: Definition): void {
  for (const { schema } of kind === 'term' && !isIdOrIndex(name) ? planners : []) {
    const field = schema.field(name);
    if (field && schema.fields.get(field.name) !== field) throw unsupported(`[${type}] on the derived field [${name}]`);
  }
}

/** Whether no row can have a value. */
export const isUnmapped = ({ field, name, missing }: ValueSource): boolean =>
  field === undefined && missing === undefined && !isIdOrIndex(name);

export function describeBucket({ key, count }: Bucket, source: ValueSource): JsonObject {
  const bucket: JsonObject = { key: source.show(key) };
  if (source.format && typeof key !== 'string') bucket.key_as_string = source.format(key);
  bucket.doc_count = count;
  return bucket;
}
