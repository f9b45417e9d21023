/** `cardinality`, exactly: the distinct values are kept until no more can come. */
import { boolean, nonNegative, string } from '../../../dsl/shapes.ts';
import type { SortKey } from '../../sort/sort-key.ts';
import { type Aggregation, defineAggregation } from '../aggregation.ts';
import { bytesOfKeys } from '../buckets/keyed-buckets.ts';
import { keysOf } from '../segment-values.ts';
import { sourceParameters, ValueSource } from '../value-source.ts';
import { ValueTable } from '../value-table.ts';

/** The values, or only their number where nothing will be merged with them. */
type Summary = SortKey[] | number;

const BYTES_PER_KEY = 50;
const NANOS_PER_KEY = 150;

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
    return {
      async open(site) {
        const values = await source.open(site);
        const table = new ValueTable(site, definition.ancestors.length === 0 ? values.terms?.count : undefined);
        return {
          collect: async (batch) => table.addRows(batch, await values.read(batch)),
          async summarise(buckets, isWhole) {
            const lists = table.entriesOf(buckets);
            if (isWhole) return lists.map((entries) => entries.length);
            const all = lists.flat().map((entry) => table.value(entry));
            site.memory.take(all.length * BYTES_PER_KEY);
            site.meter.spend(all.length * NANOS_PER_KEY);
            const keys = await keysOf(values, all);
            site.memory.take(bytesOfKeys(keys));
            let next = 0;
            return lists.map((entries) => entries.map(() => keys[next++]));
          },
        };
      },
      merge: (summaries) => (summaries.length === 1 ? summaries[0] : [...new Set(summaries.flat())]),
      render: (summary) => ({ value: countOf(summary) }),
      orderValue: ({ names, key = 'value' }) => (names.length === 0 && key === 'value' ? { read: countOf } : undefined),
    };
  },
);
