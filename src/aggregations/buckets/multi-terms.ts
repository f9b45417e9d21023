/** `multi_terms`: a bucket for each combination of the values of several fields. All are counted, so counts are exact. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { compareKeys, type SortKey } from '../../rank/sort-key.ts';
import { type CollectionScope, type Collector, defineAggregation } from '../tree/aggregation.ts';
import type { AggregationSet } from '../tree/aggregation-set.ts';
import { type Batch, BatchBuilder, slicesOf } from '../tree/batch.ts';
import { javaDouble } from '../values/java-double.ts';
import { keysOf } from '../values/segment-values.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { ValueTable } from '../values/value-table.ts';
import { type Bucket, bytesOfKeys, mergeBuckets } from './keyed-buckets.ts';
import { parseOrder } from './order.ts';
import { choiceParameters, chooseBuckets } from './terms.ts';

type Buckets = Bucket<SortKey[]>[];

const MAX_FIELDS = 32;
const BYTES_PER_KEY_PART = 100;

export const multiTerms = defineAggregation(
  () => ({ ...choiceParameters(), terms: z.array(z.strictObject(sourceParameters())).min(2).max(MAX_FIELDS) }),
  (params, definition) => {
    if (params.min_doc_count === 0) throw definition.invalid('a [min_doc_count] of 0 is not supported by Skerry');
    const sources = params.terms.map((term) => new ValueSource(term, definition, 'term'));
    const children = definition.children();
    const ascending = sources.map(() => ({ field: '', sign: 1 as const }));
    const { compare } = parseOrder<SortKey[]>(params.order ?? { _count: 'desc' }, children, definition, (a, b) =>
      compareKeys(ascending, a.key, b.key),
    );
    return {
      needsScores: children.needsScores,
      open: (scope) => openCollector(sources, children, scope),
      merge: (lists: Buckets[]) => mergeBuckets(lists, children, (key) => JSON.stringify(key.map(String))),
      render(all, output) {
        const { buckets, others } = chooseBuckets(all, params, compare, output.meter);
        output.buckets.take(buckets.length);
        const shown = buckets.map(({ key, count, inner }) => {
          const parts = sources.map((source, at) => showPart(key[at], source));
          const head = { key: parts.map(({ json }) => json), key_as_string: parts.map(({ text }) => text).join('|') };
          return children.render(inner, output, { ...head, doc_count: count });
        });
        return { doc_count_error_upper_bound: 0, sum_other_doc_count: others, buckets: shown };
      },
    };
  },
);

function showPart(key: SortKey, source: ValueSource): { json: Json; text: string } {
  if (typeof key === 'string') return { json: source.show(key), text: String(source.show(key)) };
  const text = source.format?.(key) ?? (source.isInteger ? String(key) : javaDouble(Number(key)));
  if (source.kind === 'boolean') return { json: key !== 0, text };
  return { json: source.format ? text : source.show(key), text };
}

/** One table a field. The entries of each are the parents of the next, so those of the last are the combinations. */
async function openCollector(
  sources: ValueSource[],
  children: AggregationSet,
  scope: CollectionScope,
): Promise<Collector<Buckets>> {
  const [inner, ...columns] = await Promise.all([children.open(scope), ...sources.map((source) => source.open(scope))]);
  const levels = columns.map((values) => ({
    values,
    table: new ValueTable(scope),
    out: new BatchBuilder(scope.memory),
  }));

  async function collect(batch: Batch, depth = 0): Promise<void> {
    if (depth === levels.length) return inner.collect(batch);
    const { values, table, out } = levels[depth];
    for (const slice of slicesOf(batch)) {
      out.length = 0;
      table.addRows(slice, await values.read(slice), out);
      await collect(out, depth + 1);
    }
  }

  async function summarise(parents: readonly number[], isWhole: boolean): Promise<Buckets[]> {
    let found = parents.map((entry, at) => ({ at, entry, count: 0, key: [] as SortKey[] }));
    for (const { values, table } of levels) {
      const lists = table.entriesOf(found.map(({ entry }) => entry));
      const own: Numeric[] = lists.flat().map((entry) => table.value(entry));
      scope.memory.claim(own.length * levels.length * BYTES_PER_KEY_PART);
      scope.meter.spend(own.length * COST.term);
      const keys = await keysOf(values, own);
      scope.memory.claim(bytesOfKeys(keys));
      let next = 0;
      found = found.flatMap(({ at, key }, which) =>
        lists[which].map((entry) => ({ at, entry, count: table.counts[entry], key: [...key, keys[next++]] })),
      );
    }
    const entries = found.map(({ entry }) => entry);
    const summaries = await inner.summarise(entries, isWhole);
    const byParent = parents.map((): Buckets => []);
    for (const [which, { at, key, count }] of found.entries())
      byParent[at].push({ key, count, inner: summaries[which] });
    return byParent;
  }

  return { collect, summarise };
}
