import { type JsonObject, setKey } from '../../../segments/json.ts';
import type { Aggregation, Collector, OrderPath, OrderValue, Output, Site } from './aggregation.ts';
import { slicesOf } from './batch.ts';

export interface Member {
  readonly name: string;
  readonly type: string;
  readonly aggregation: Aggregation;
  readonly meta: JsonObject | undefined;
}

/** One summary for each member. */
export type Summaries = readonly unknown[];

const NO_SUMMARIES: Summaries = [];

/** The aggregations of one `aggs` object, run as one. */
export class Siblings implements Aggregation<Summaries> {
  readonly needsScores: boolean;
  readonly isEmpty: boolean;

  constructor(private readonly members: readonly Member[]) {
    this.needsScores = members.some(({ aggregation }) => aggregation.needsScores);
    this.isEmpty = members.length === 0;
  }

  async open(site: Site): Promise<Collector<Summaries>> {
    const collectors = await Promise.all(this.members.map(({ aggregation }) => aggregation.open(site)));
    return {
      async collect(batch) {
        for (const slice of slicesOf(batch)) await Promise.all(collectors.map((collector) => collector.collect(slice)));
      },
      async summarise(buckets, isWhole) {
        if (collectors.length === 0) return buckets.map(() => NO_SUMMARIES);
        const byMember = await Promise.all(collectors.map((collector) => collector.summarise(buckets, isWhole)));
        return buckets.map((_, i) => byMember.map((summaries) => summaries[i]));
      },
    };
  }

  merge(summaries: Summaries[]): Summaries {
    if (summaries.length === 1) return summaries[0];
    if (this.isEmpty) return NO_SUMMARIES;
    return this.members.map(({ aggregation }, i) => aggregation.merge(summaries.map((summary) => summary[i])));
  }

  /** Adds the members to `parent`, by name. */
  render(summaries: Summaries, output: Output, parent: JsonObject = {}): JsonObject {
    for (const [i, { name, type, aggregation, meta }] of this.members.entries()) {
      const rendered = aggregation.render(summaries[i], output);
      const key = output.typedKeys ? `${aggregation.typedKey ?? type}#${name}` : name;
      setKey(parent, key, meta ? { meta, ...rendered } : rendered);
    }
    return parent;
  }

  orderValue({ names: [first, ...names], key }: OrderPath): OrderValue<Summaries> | undefined {
    const i = this.members.findIndex(({ name }) => name === first);
    const value = i < 0 ? undefined : this.members[i].aggregation.orderValue?.({ names, key });
    return value && { read: (summaries) => value.read(summaries[i]) };
  }
}
