/** `rare_terms`: a bucket for each value that few rows have. Every value is counted, so none is missed. */
import { integerIn, json, number } from '../../../../base/shapes.ts';
import { type Aggregation, defineAggregation } from '../../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { partOfSource } from '../keyed/key-chain.ts';
import { parseKeyFilter } from '../keyed/key-filter.ts';
import { ALL_BUCKETS, type KeyedSummary, mergeKeyed } from '../keyed/keyed-buckets.ts';
import { collectingByKey } from '../keyed/keyed-in-parts.ts';
import { firstOf, parseOrder } from '../keyed/order.ts';
import { describeBucket, isUnmapped, requireWholeKeys } from '../keyed/term-buckets.ts';

const LEAST_PRECISION = 0.00001;

const parameters = () => ({
  ...sourceParameters(),
  max_doc_count: integerIn(1, 100).default(1),
  include: json.optional(),
  exclude: json.optional(),
  // It trades exactness for memory, and does not change an exact answer.
  precision: number.default(0.001),
});

export const rareTerms = defineAggregation(parameters, (params, definition): Aggregation<KeyedSummary> => {
  if (params.precision < LEAST_PRECISION) throw definition.invalid(`[precision] must be at least ${LEAST_PRECISION}`);
  const source = new ValueSource(params, definition, 'term');
  requireWholeKeys(source, definition);
  const children = definition.children();
  const order = parseOrder({ _count: 'asc' }, children, definition);
  const maxCount = params.max_doc_count;
  return {
    typedKey:
      isUnmapped(source) && params.script === undefined
        ? 'sterms'
        : source.kind === 'term'
          ? 'srareterms'
          : 'lrareterms',
    ...collectingByKey({
      parts: [partOfSource(source, parseKeyFilter(params, source, definition))],
      hasOneParent: definition.hasOneParent,
      children,
      order,
      // Nothing says how many will be shown. Taking them for few puts off the sub-aggregations where keys are many.
      size: 1,
      // A key that is common in one group must be known as such, or its few rows in another would pass for all.
      choice: ({ isWhole }) => (isWhole ? { size: ALL_BUCKETS, minCount: 1, maxCount } : undefined),
      toKey: ([key]) => key,
    }),
    merge: (summaries) => mergeKeyed(summaries, children),
    render({ buckets }, output) {
      const rare = buckets.filter(({ count }) => count <= maxCount);
      output.buckets.take(rare.length);
      const shown = firstOf(rare, ALL_BUCKETS, order.compare, output.meter, order.nanos);
      return { buckets: shown.map((bucket) => children.render(bucket.inner, output, describeBucket(bucket, source))) };
    },
  };
});
