/** `cardinality`, exactly: the distinct values are kept until no more can come. */
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { boolean, nonNegative, string } from '../../../base/shapes.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { bytesOfKeys } from '../buckets/keyed-buckets.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import { jointKeys, type SegmentCounts } from '../values/joint-counts.ts';
import { keysOf } from '../values/segment-values.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { ValueTable } from '../values/value-table.ts';

/** The values, or only their number once all are known. One segment then reports it, and the others report 0. */
type Summary = SortKey[] | number;

const BYTES_PER_KEY = 50;

const countOf = (summary: Summary): number => (typeof summary === 'number' ? summary : summary.length);

export const cardinality = defineAggregation(
  () => ({
    ...sourceParameters(),
    // These tune an estimate, and Skerry makes none.
    precision_threshold: nonNegative.optional(),
    execution_hint: string.optional(),
    rehash: boolean.optional(),
  }),
  (params, definition): Aggregation<Summary> => {
    const source = new ValueSource(params, definition, 'term');
    const segments: SegmentCounts[] = [];
    return {
      async open(scope) {
        const values = await source.open(scope);
        const table = new ValueTable(scope, definition.hasOneParent ? values.terms?.count : undefined);
        const isFirst = segments.push({ table, values }) === 1;
        return {
          collect: async (batch) => table.addRows(batch, await values.read(batch)),
          async summarise(buckets, isWhole) {
            if (definition.hasOneParent && definition.isUndivided())
              return [isFirst ? await countKeys(segments, scope.meter) : 0];
            const lists = table.entriesOf(buckets);
            if (isWhole) return lists.map((entries) => entries.length);
            const all = lists.flat().map((entry) => table.value(entry));
            scope.memory.claim(all.length * BYTES_PER_KEY);
            scope.meter.spend(all.length * COST.mapEntry);
            const keys = await keysOf(values, all);
            scope.memory.claim(bytesOfKeys(keys));
            let next = 0;
            return lists.map((entries) => entries.map(() => keys[next++]));
          },
        };
      },
      merge: (summaries) =>
        typeof summaries[0] === 'number' ? Math.max(...summaries.map(countOf)) : [...new Set(summaries.flat())],
      render: (summary) => ({ value: countOf(summary) }),
      orderValue: ({ names, key = 'value' }) => (names.length === 0 && key === 'value' ? { read: countOf } : undefined),
    };
  },
);

async function countKeys(segments: readonly SegmentCounts[], meter: Meter): Promise<number> {
  if (segments.length === 1) return segments[0].table.entriesByValue().length;
  let count = 0;
  for await (const keys of jointKeys(segments, meter)) count += keys.length;
  return count;
}
