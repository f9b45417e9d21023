/** `cardinality`: exact for terms, and for numbers while memory holds them. Past that, an estimate. */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { boolean, nonNegative, string } from '../../../base/shapes.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import { type Batch, highestBucket } from '../tree/batch.ts';
import { type Collector, type CollectorScope, requireRoom } from '../tree/collector.ts';
import { warnOfEstimate } from '../tree/limits.ts';
import { type BatchValues, oneValue } from '../values/batch-values.ts';
import type { SharedTerms } from '../values/shared-terms.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { type DistinctValues, OrdinalSets, SketchedPairs, ValuePairs } from './distinct-values.ts';
import { addToSketch, estimateOf, REGISTERS, uniteSketches } from './hyper-log-log.ts';

type Summary =
  | { readonly count: number; readonly isEstimate: boolean }
  /** What is still to be merged: the values, and the registers of a sketch in base 64. */
  | { readonly values: SortKey[]; readonly sketch?: string };

const BYTES_PER_VALUE = 16;

export const cardinality = defineAggregation(
  () => ({
    ...sourceParameters(),
    // These trade exactness for memory, which Skerry does only once it has run out.
    precision_threshold: nonNegative.optional(),
    execution_hint: string.optional(),
    rehash: boolean.optional(),
  }),
  (params, definition): Aggregation<Summary> => {
    const source = new ValueSource(params, definition, 'term');
    const terms = source.shareTerms();

    function estimated(sketch: Uint8Array): number {
      definition.meter.spend(REGISTERS * COST.arrayItem);
      warnOfEstimate(definition);
      return estimateOf(sketch);
    }

    function countOf(summary: Summary): number {
      if ('values' in summary)
        return summary.sketch ? estimated(sketchOf([summary], definition.meter)) : summary.values.length;
      if (summary.isEstimate) warnOfEstimate(definition);
      return summary.count;
    }

    return {
      collector: (scope) => collectorOf(source, terms, estimated, scope),
      estimator: terms ? undefined : (scope) => collectorOf(source, terms, estimated, scope, new SketchedPairs(scope)),
      merge: (summaries) => merge(summaries as Unmerged[], definition.meter),
      render: (summary) => ({ value: countOf(summary) }),
      orderValue: ({ names, key = 'value' }) => (names.length === 0 && key === 'value' ? { read: countOf } : undefined),
    };
  },
);

type Unmerged = Extract<Summary, { values: unknown }>;

function merge(summaries: Unmerged[], meter: Meter): Summary {
  if (summaries.some(({ sketch }) => sketch)) return { values: [], sketch: toBase64(sketchOf(summaries, meter)) };
  const values = summaries.flatMap((summary) => summary.values);
  meter.spend(values.length * COST.mapLookup);
  return { values: [...new Set(values)] };
}

function sketchOf(summaries: readonly Unmerged[], meter: Meter): Uint8Array {
  const registers = new Uint8Array(REGISTERS);
  for (const { values, sketch } of summaries) {
    meter.spend(values.length * COST.seek + REGISTERS * COST.arrayItem);
    if (sketch) uniteSketches(registers, Buffer.from(sketch, 'base64'));
    for (const value of values) addToSketch(registers, oneValue(value as Numeric), 0);
  }
  return registers;
}

const toBase64 = (registers: Uint8Array): string => Buffer.from(registers).toString('base64');

function collectorOf(
  source: ValueSource,
  terms: SharedTerms | undefined,
  estimated: (sketch: Uint8Array) => number,
  scope: CollectorScope,
  given?: DistinctValues,
): Collector<Summary> {
  const open = source.reader(scope);
  const setMemory = scope.memory.scope();
  let distinct: DistinctValues =
    given ??
    (terms && !source.scriptTerms
      ? new OrdinalSets(terms.count, { ...scope, memory: setMemory })
      : new ValuePairs(scope));

  function add(batch: Batch, found: BatchValues): void {
    if (distinct instanceof OrdinalSets && distinct.isTooSparseFor(highestBucket(batch) + 1)) {
      const pairs = new ValuePairs(scope);
      distinct.copyTo(pairs);
      distinct = pairs;
      setMemory.release();
    }
    distinct.add(batch, found);
  }

  function counts(buckets: Int32Array): Float64Array {
    return distinct.counts(buckets).map((count, at) => {
      const sketch = distinct.sketchOf?.(buckets[at]);
      return sketch ? estimated(sketch) : count;
    });
  }

  async function unmerged(buckets: Int32Array): Promise<Summary[]> {
    const total = distinct.counts(buckets).reduce((sum, count) => sum + count, 0);
    if (!terms) requireRoom(scope, total * BYTES_PER_VALUE);
    scope.summaryMemory.claim(total * BYTES_PER_VALUE);
    scope.meter.spend(total * COST.seek);
    const lists = distinct.lists(buckets);
    const keys = await terms?.toKeys(lists.flat() as number[], scope.summaryMemory);
    let next = 0;
    return lists.map((values, at) => {
      const sketch = distinct.sketchOf?.(buckets[at]);
      if (!sketch) return { values: keys ? values.map(() => keys[next++]) : values };
      scope.summaryMemory.claim(2 * REGISTERS);
      return { values: [], sketch: toBase64(sketch) };
    });
  }

  return {
    async open(leaf) {
      const values = await open(leaf);
      return async (batch) => add(batch, await values.read(batch));
    },
    async summarise(buckets, { isWhole }) {
      if (!isWhole) return unmerged(buckets);
      const isEstimate = (at: number): boolean => distinct.sketchOf?.(buckets[at]) !== undefined;
      return Array.from(counts(buckets), (count, at) => ({ count, isEstimate: isEstimate(at) }));
    },
    orderNumbers: async (_path, buckets) => counts(buckets),
  };
}
