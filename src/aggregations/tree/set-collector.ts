/** Collects the aggregations of one `aggs` object side by side, and makes up by replays for those that were dropped. */

import { COST } from '../../../base/costs.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { RowRange } from '../../match/batches/window.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { OrderPath } from './aggregation.ts';
import { slicesOf } from './batch.ts';
import {
  afterReplayOf,
  type BatchTaker,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  withOwnMemory,
} from './collector.ts';
import { OutOfWorkingMemory } from './limits.ts';
import type { Member } from './member.ts';
import { type Reading, readInPasses } from './passes.ts';

/** One summary for each member. */
export type Summaries = readonly unknown[];

export const NO_SUMMARIES: Summaries = [];
const BYTES_PER_SUMMARY = 16;
const BYTES_PER_COLLECTOR = 1000;

interface Collecting {
  readonly member: Member;
  readonly memory: MemoryAccount;
  /** Undefined once it has been dropped. */
  collector: Collector | undefined;
  /** For the present segment. */
  take?: BatchTaker;
  hasRunOut: boolean;
}

export class SetCollector implements Collector<Summaries> {
  private readonly all: Collecting[];

  constructor(
    members: readonly Member[],
    private readonly scope: CollectorScope,
  ) {
    scope.meter.spend(members.length * 2 * COST.clause);
    scope.memory.claim(members.length * BYTES_PER_COLLECTOR);
    this.all = members.map((member) => ({
      member,
      memory: scope.memory.scope(),
      collector: undefined,
      hasRunOut: false,
    }));
    for (const one of this.all) {
      try {
        one.collector = one.member.aggregation.collector({ ...scope, memory: one.memory });
      } catch (error) {
        this.dropIfOutOfMemory(one, error);
      }
    }
  }

  /** Whether no member takes rows any more. */
  get isIdle(): boolean {
    return this.all.every(({ collector }) => collector === undefined);
  }

  get bytes(): number {
    return this.all.reduce((sum, { memory }) => sum + memory.bytes, 0);
  }

  /** Drops all but the named members. They will be collected afresh, for just the buckets that are summarised. */
  defer(except: readonly string[] = []): void {
    for (const one of this.all) if (!except.includes(one.member.name)) this.drop(one);
  }

  async open(leaf: Leaf): Promise<BatchTaker> {
    const { all, scope } = this;
    scope.meter.spend(all.length * COST.clause);
    const opening = all.map(async (one) => {
      one.take = await this.guarded(one, (collector) => collector.open(leaf));
    });
    await Promise.all(opening);
    const take: BatchTaker = async (batch) => {
      for (const slice of slicesOf(batch)) {
        scope.meter.spend(all.length * COST.call);
        await Promise.all(all.map((one) => this.guarded(one, () => one.take?.(slice))));
      }
    };
    // Of several members, one could refuse a range that another has taken.
    if (all.length === 1) take.takeUnseen = (rows) => this.giveUnseen(all[0], rows);
    return take;
  }

  async summarise(buckets: Int32Array, ending: Ending): Promise<Summaries[]> {
    const { all, scope } = this;
    if (all.length === 0 || buckets.length === 0) return Array.from(buckets, () => NO_SUMMARIES);
    scope.meter.spend(buckets.length * all.length * COST.mapLookup);
    scope.summaryMemory.claim(buckets.length * all.length * BYTES_PER_SUMMARY);
    const found = await this.summariseLive(buckets, ending);
    const deferred = all.filter((one) => !found.has(one) && !one.hasRunOut);
    if (deferred.length > 0) {
      const summaries = await this.summariseAfresh(deferred, buckets, ending);
      for (const [at, one] of deferred.entries()) {
        found.set(
          one,
          summaries.map((summary) => summary[at]),
        );
      }
    }
    for (const one of all) if (!found.has(one)) found.set(one, await this.summariseInPasses(one, buckets, ending));
    const byMember = all.map((one) => found.get(one) ?? []);
    return Array.from(buckets, (_, at) => byMember.map((summaries) => summaries[at]));
  }

  /** The path must be one that `AggregationSet.orderValue` takes. */
  async orderNumbers(
    { names: [first, ...names], key }: OrderPath,
    buckets: Int32Array,
    ending: Ending,
  ): Promise<Float64Array> {
    const one = this.all.find(({ member }) => member.name === first) as Collecting;
    const { aggregation } = one.member;
    const read: Reading<Float64Array> = (collector, ...asked) =>
      (collector as Required<Collector>).orderNumbers({ names, key }, ...asked);
    const live = await this.guarded(one, (collector) => read(collector, buckets, ending));
    if (live) return live;
    const numbers = new Float64Array(buckets.length);
    let filled = 0;
    for (const run of await readInPasses(aggregation, read, { buckets, ending, scope: this.scope })) {
      numbers.set(run, filled);
      filled += run.length;
    }
    return numbers;
  }

  /** Side by side, so that their reads are joined. But replays take all the memory there is, and so go in turn. */
  private async summariseLive(buckets: Int32Array, ending: Ending): Promise<Map<Collecting, unknown[]>> {
    const found = new Map<Collecting, unknown[]>();
    const summarise = async (one: Collecting): Promise<void> => {
      one.take = undefined;
      const summaries = await this.guarded(one, (collector) => collector.summarise(buckets, ending));
      if (summaries) found.set(one, summaries);
      one.collector = undefined;
      one.memory.release();
    };
    if (!this.scope.drops.hasAny) await Promise.all(this.all.map(summarise));
    else for (const one of this.all.toSorted((a, b) => b.memory.bytes - a.memory.bytes)) await summarise(one);
    return found;
  }

  private summariseAfresh(deferred: readonly Collecting[], buckets: Int32Array, ending: Ending): Promise<Summaries[]> {
    return withOwnMemory(this.scope, async (scope) => {
      const members = deferred.map(({ member }) => member);
      const afresh = new SetCollector(members, scope);
      await ending.replay(buckets, afresh);
      return afresh.summarise(firstBuckets(buckets.length), afterReplayOf(buckets, ending));
    });
  }

  private async summariseInPasses({ member }: Collecting, buckets: Int32Array, ending: Ending): Promise<unknown[]> {
    const { scope } = this;
    const { aggregation } = member;
    if (aggregation.summariseInParts) return aggregation.summariseInParts(scope, buckets, ending);
    const read: Reading<unknown[]> = (collector, ...asked) => collector.summarise(...asked);
    return (await readInPasses(aggregation, read, { buckets, ending, scope })).flat();
  }

  /** Undefined if the member has been dropped, or now runs out of memory. */
  private guarded<Result>(
    one: Collecting,
    work: (collector: Collector) => Promise<Result> | undefined,
  ): Promise<Result | undefined> | undefined {
    return one.collector && work(one.collector)?.catch((error) => this.dropIfOutOfMemory(one, error));
  }

  private giveUnseen(one: Collecting, rows: RowRange): boolean {
    try {
      return one.take?.takeUnseen?.(rows) ?? false;
    } catch (error) {
      this.dropIfOutOfMemory(one, error);
      return false;
    }
  }

  private dropIfOutOfMemory(one: Collecting, error: unknown): undefined {
    if (!(error instanceof OutOfWorkingMemory)) throw error;
    this.scope.meter.spend(COST.error);
    one.hasRunOut = true;
    this.drop(one);
  }

  private drop(one: Collecting): void {
    one.take = undefined;
    one.collector = undefined;
    one.memory.release();
    this.scope.drops.hasAny = true;
  }
}
