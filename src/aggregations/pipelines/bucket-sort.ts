/** `bucket_sort`: reorders and pages the buckets that its parent has chosen. */
import { byteKey, toUtf8 } from '../../../base/bytes/utf8.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import { json, nonNegative, positive } from '../../../base/shapes.ts';
import { parseSort } from '../../rank/sort.ts';
import { compareKeys, type SortKey } from '../../rank/sort-key.ts';
import { definePipeline, gapPolicy, type PipelineDefinition } from '../tree/pipeline.ts';
import { bucketReader } from './buckets-path.ts';

export const bucketSort = definePipeline(
  () => ({ sort: json.optional(), from: nonNegative.default(0), size: positive.optional(), gap_policy: gapPolicy() }),
  ({ sort: clauses, from, size = Number.POSITIVE_INFINITY, gap_policy }, definition) => {
    const isUnsorted = clauses === undefined || (Array.isArray(clauses) && clauses.length === 0);
    const sort = isUnsorted ? [] : parseSort(clauses);
    const readers = sort.map(({ field }) =>
      field === '_key'
        ? (bucket: JsonObject) => keyOf(bucket, definition)
        : bucketReader(field, gap_policy, definition),
    );
    const withGapsLast = (key: SortKey, at: number): SortKey => (Number.isNaN(key) ? sort[at].sign * Infinity : key);
    return {
      apply: (buckets, output) =>
        buckets
          .map((bucket) => ({ bucket, keys: readers.map((read) => read(bucket, output) ?? Number.NaN) }))
          .filter(({ keys }) => isUnsorted || !keys.every(Number.isNaN))
          .map(({ bucket, keys }) => ({ bucket, keys: keys.map(withGapsLast) }))
          .sort((a, b) => compareKeys(sort, a.keys, b.keys))
          .slice(from, from + size)
          .map(({ bucket }) => bucket),
    };
  },
);

function keyOf({ key }: JsonObject, { invalid }: PipelineDefinition): SortKey {
  if (key === undefined || isJsonObject(key) || Array.isArray(key))
    throw invalid('these buckets have no single [_key] to sort by');
  if (typeof key === 'string') return byteKey(toUtf8(key));
  return typeof key === 'number' ? key : BigInt(String(key));
}
