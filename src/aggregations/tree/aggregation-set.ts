import { unsupported } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Aggregation, OrderPath, OrderValue, Output } from './aggregation.ts';
import type { CollectorScope } from './collector.ts';
import { addResult, type Member } from './member.ts';
import type { PipelineMember } from './pipeline.ts';
import { runParentPipelines, runSiblingPipelines } from './run-pipelines.ts';
import { NO_SUMMARIES, SetCollector, type Summaries } from './set-collector.ts';

/** The aggregations of one `aggs` object, run as one. */
export class AggregationSet implements Aggregation<Summaries> {
  readonly needsScores: boolean;
  readonly isEmpty: boolean;
  /** Whether any member, at any depth, has a `lookUp`. */
  readonly looksUp: boolean;
  /** Each comes after those that it reads. */
  pipelines: readonly PipelineMember[] = [];
  private rendered: Map<JsonObject, Summaries> | undefined;

  constructor(readonly members: readonly Member[]) {
    this.needsScores = members.some(({ aggregation }) => aggregation.needsScores);
    this.isEmpty = members.length === 0;
    this.looksUp = members.some(({ aggregation, children }) => aggregation.lookUp || children?.looksUp);
  }

  collector(scope: CollectorScope): SetCollector {
    return new SetCollector(this.members, scope);
  }

  merge(summaries: Summaries[]): Summaries {
    if (summaries.length === 1) return summaries[0];
    if (this.isEmpty) return NO_SUMMARIES;
    return this.members.map(({ aggregation }, i) => aggregation.merge(summaries.map((summary) => summary[i])));
  }

  async lookUp(summaries: readonly Summaries[], scope: CollectorScope): Promise<void> {
    for (const [at, { type, aggregation, children }] of this.members.entries()) {
      const own = summaries.map((summary) => summary[at]);
      await aggregation.lookUp?.(own, scope);
      if (!children?.looksUp) continue;
      if (!aggregation.innerOf) throw unsupported(`[significant_terms] inside [${type}]`);
      await children.lookUp(own.flatMap(aggregation.innerOf), scope);
    }
  }

  /** Adds the members to `parent`, by name. */
  render(summaries: Summaries, output: Output, parent: JsonObject = {}): JsonObject {
    output.buckets.takeValues(2 * (this.members.length + this.pipelines.length));
    for (const [i, member] of this.members.entries()) {
      const rendered = member.aggregation.render(summaries[i], output);
      if (member.children) runParentPipelines(member.children.pipelines, rendered, output);
      addResult(parent, member, rendered, output);
    }
    this.rendered?.set(parent, summaries);
    runSiblingPipelines(this.pipelines, parent, output);
    return parent;
  }

  /** For pipelines, which read a rendered bucket's numbers as `order` does. Call it before `render`. */
  rememberSummaries(): (bucket: JsonObject) => Summaries {
    this.rendered ??= new Map();
    return (bucket) => this.rendered?.get(bucket) ?? NO_SUMMARIES;
  }

  orderValue({ names: [first, ...names], key }: OrderPath): OrderValue<Summaries> | undefined {
    const i = this.members.findIndex(({ name }) => name === first);
    const value = i < 0 ? undefined : this.members[i].aggregation.orderValue?.({ names, key });
    return value && { read: (summaries) => value.read(summaries[i]) };
  }
}
