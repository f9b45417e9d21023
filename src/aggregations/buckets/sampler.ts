/**
 * `sampler`: its sub-aggregations see only the rows that score best. A group that is one of several cannot know which
 * of its best will stay. So it summarises each of them alone, and the summaries of those that stay are merged.
 */
import { COST } from '../../../base/costs.ts';
import { unsupported } from '../../../base/errors.ts';
import { positive } from '../../../base/shapes.ts';
import { MAX_WINDOW } from '../../match/batches/window.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { type Aggregation, defineAggregation, type OrderPath } from '../tree/aggregation.ts';
import type { AggregationSet } from '../tree/aggregation-set.ts';
import { BATCH_ROWS, BatchBuilder } from '../tree/batch.ts';
import {
  type BatchTaker,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  type RowSink,
  withOwnMemory,
} from '../tree/collector.ts';
import type { SetCollector, Summaries } from '../tree/set-collector.ts';
import { orderValueOfBucket } from './fixed/fixed-buckets.ts';

interface Ranked {
  readonly place: number;
  readonly score: number;
}

interface Sampled extends Ranked {
  readonly leaf: Leaf;
}

interface Sample {
  readonly count: number;
  readonly inner: Summaries;
}

/** What is still to be merged. */
type RowSummaries = readonly (Ranked & { readonly inner: Summaries })[];

const BYTES_PER_ROW = 64;

const bestFirst = (a: Ranked, b: Ranked): number => b.score - a.score || a.place - b.place;

export const sampler = defineAggregation(
  () => ({ shard_size: positive.default(100) }),
  ({ shard_size: size }, definition): Aggregation<Sample | RowSummaries> => {
    const children = definition.children({ hasOneParent: false });
    if (children.isEmpty) throw definition.invalid('it needs sub-aggregations, to which it gives its sample');
    // Objects that are summarised alone would each count their one document.
    if (definition.nestedPath !== undefined && leavesNesting(children)) {
      throw unsupported('[reverse_nested] inside a [sampler] of nested objects');
    }
    const merged = new WeakMap<RowSummaries, Sample>();
    function sampleOf(summary: Sample | RowSummaries): Sample {
      if ('count' in summary) return summary;
      if (!merged.has(summary)) {
        definition.meter.spend(summary.length * COST.mapEntry);
        merged.set(summary, { count: summary.length, inner: children.merge(summary.map(({ inner }) => inner)) });
      }
      return merged.get(summary) as Sample;
    }
    return {
      needsScores: true,
      collector: (scope) => new SampleCollector(size, children, scope),
      merge(summaries) {
        const rows = (summaries as RowSummaries[]).flat();
        definition.meter.spend(rows.length * COST.sortedItem);
        return rows.sort(bestFirst).slice(0, size);
      },
      innerOf: (summary) => [sampleOf(summary).inner],
      render(summary, output) {
        const { count, inner } = sampleOf(summary);
        return children.render(inner, output, { doc_count: count });
      },
      orderValue: (path) => orderValueOfBucket(path, children, sampleOf),
    };
  },
);

const leavesNesting = ({ members }: AggregationSet): boolean =>
  members.some(({ type, children }) => type === 'reverse_nested' || (children && leavesNesting(children)));

/** The best rows of one bucket so far. There may be up to twice as many as are wanted. */
interface Contest {
  readonly rows: Sampled[];
  /** Rows come in order, so one that only equals this score cannot enter. */
  floor: number;
}

class SampleCollector implements Collector<Sample | RowSummaries> {
  private readonly contests = new Map<number, Contest>();

  constructor(
    private readonly size: number,
    private readonly children: AggregationSet,
    private readonly scope: CollectorScope,
  ) {}

  async open(leaf: Leaf): Promise<BatchTaker> {
    const { contests, scope, size } = this;
    return async ({ rows, buckets, scores, length }) => {
      scope.meter.spend(length * COST.hashProbe);
      for (let hit = 0; hit < length; hit++) {
        const contest = contests.get(buckets[hit]) ?? this.begin(buckets[hit]);
        if (scores[hit] <= contest.floor) continue;
        if (contest.floor === Number.NEGATIVE_INFINITY) scope.memory.claim(BYTES_PER_ROW);
        if (contest.rows.push({ leaf, place: leaf.position + rows[hit], score: scores[hit] }) < 2 * size) continue;
        contest.floor = this.trimmed(contest.rows)[size - 1].score;
      }
    };
  }

  async summarise(buckets: Int32Array, { isWhole }: Ending): Promise<(Sample | RowSummaries)[]> {
    const samples = this.samplesOf(buckets);
    const groups = isWhole ? samples : samples.flat().map((row) => [row]);
    this.scope.summaryMemory.claim(groups.length * BYTES_PER_ROW);
    const summaries = await this.collected(groups, isWhole, (inner, ...asked) => inner.summarise(...asked));
    if (isWhole) return samples.map(({ length }, at) => ({ count: length, inner: summaries[at] }));
    let next = 0;
    return samples.map((rows) => rows.map(({ place, score }) => ({ place, score, inner: summaries[next++] })));
  }

  async orderNumbers(path: OrderPath, buckets: Int32Array): Promise<Float64Array> {
    const samples = this.samplesOf(buckets);
    if (path.names.length === 0) return Float64Array.from(samples, ({ length }) => length);
    return this.collected(samples, true, (inner, ...asked) => inner.orderNumbers(path, ...asked));
  }

  private begin(bucket: number): Contest {
    this.scope.memory.claim(2 * BYTES_PER_ROW);
    const contest = { rows: [], floor: Number.NEGATIVE_INFINITY };
    this.contests.set(bucket, contest);
    return contest;
  }

  private trimmed(rows: Sampled[]): Sampled[] {
    this.scope.meter.spend(COST.mapEntry + rows.length * COST.sortedItem);
    rows.sort(bestFirst).length = Math.min(this.size, rows.length);
    return rows;
  }

  private samplesOf(buckets: Int32Array): Sampled[][] {
    return Array.from(buckets, (bucket) => this.trimmed(this.contests.get(bucket)?.rows ?? []));
  }

  /** Reads the sub-aggregations, which get a bucket for each of the groups. */
  private collected<Result>(
    groups: readonly Sampled[][],
    isWhole: boolean,
    read: (inner: SetCollector, buckets: Int32Array, ending: Ending) => Promise<Result>,
  ): Promise<Result> {
    return withOwnMemory(this.scope, async (scope) => {
      const replay: Ending['replay'] = (wanted, sink) => {
        const listed = Array.from(wanted, (bucket) => groups[bucket]);
        return withOwnMemory(scope, (own) => passOn(listed, sink, own));
      };
      const [inner, all] = [this.children.collector(scope), firstBuckets(groups.length)];
      await replay(all, inner);
      return read(inner, all, { isWhole, replay });
    });
  }
}

/** Gives `sink` the rows in index order, each in the bucket that is its group's place in the list. */
async function passOn(groups: readonly Sampled[][], sink: RowSink, { memory, meter }: CollectorScope): Promise<void> {
  const count = groups.reduce((sum, { length }) => sum + length, 0);
  memory.claim(count * BYTES_PER_ROW);
  meter.spend(count * COST.sortedItem);
  const all = groups.flatMap((rows, bucket) => rows.map((row) => ({ ...row, bucket })));
  all.sort((a, b) => a.place - b.place);
  const batch = new BatchBuilder(memory);
  for (let at = 0; at < all.length; ) {
    const { leaf } = all[at];
    const take = await sink.open(leaf);
    const isInLeaf = (): boolean => all[at]?.leaf.position === leaf.position;
    while (isInLeaf()) {
      const end = all[at].place + MAX_WINDOW;
      for (batch.length = 0; isInLeaf() && all[at].place < end && batch.length < BATCH_ROWS; at++) {
        batch.push(all[at].place - leaf.position, all[at].bucket, all[at].score);
      }
      meter.spend(COST.window);
      await take(batch);
    }
    leaf.state.matcherMemory.release();
  }
}
