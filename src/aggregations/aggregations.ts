/** One tree of aggregations on its way through a search: parsed, collected, summarised, merged and rendered. */
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import { slices } from '../../base/slices.ts';
import type { FetchLeaf } from '../hits/steps/fetch-step.ts';
import type { Leaf } from '../rank/leaf.ts';
import { Collection } from './collection.ts';
import { parseAggregationSet } from './parse.ts';
import type { AggregationContext, Output } from './tree/aggregation.ts';
import type { AggregationSet } from './tree/aggregation-set.ts';
import type { CollectorScope } from './tree/collector.ts';
import type { AggregationMemory } from './tree/limits.ts';
import type { Summaries } from './tree/set-collector.ts';

/** Enough for their reads to be joined. Each holds its cursors until it ends. */
const PENDING_AT_A_TIME = 256;

/** Separates the `global` aggregations, which take a sweep of their own over every document. */
export function splitGlobal(json: Json | undefined): { ofHits?: Json; ofAll?: Json } {
  if (!isJsonObject(json)) return { ofHits: json };
  const isOfAll = (name: string): boolean =>
    [name, ...namesReadBy(json[name])].some((one) => isGlobalScope(getKey(json, one)));
  const [ofHits, ofAll] = [false, true].map((isGlobal) => {
    const members = Object.entries(json).filter(([name]) => isOfAll(name) === isGlobal);
    return members.length > 0 ? Object.fromEntries(members) : undefined;
  });
  return { ofHits, ofAll };
}

const isGlobalScope = (member: Json | undefined): boolean => isJsonObject(member) && member.global != null;

/** Where a pipeline's path starts. It must be rendered together with that sibling. */
const namesReadBy = (member: Json): string[] =>
  Object.entries(isJsonObject(member) ? member : {}).flatMap(([type, body]) =>
    type !== 'meta' && isJsonObject(body) && typeof body.buckets_path === 'string'
      ? body.buckets_path.split('>', 1)
      : [],
  );

export class Aggregations {
  readonly needsScores: boolean;
  private readonly fields = new Set<string>();
  private readonly root: AggregationSet;
  private readonly preparations: AggregationContext['preparations'] = [];
  private readonly numberings: AggregationContext['numberings'] = new Map();
  private readonly meter: Meter;

  /** Validates the `aggs` object against the mapping of every searched index, and adds its queries to their planners. */
  constructor(
    json: Json,
    search: Pick<AggregationContext, 'planners' | 'meter' | 'now' | 'warn'>,
    private readonly memory: AggregationMemory,
  ) {
    const { preparations, numberings, fields } = this;
    this.root = parseAggregationSet(json, {
      ...search,
      preparations,
      numberings,
      fields,
      ancestors: [],
      hasOneParent: true,
      nestedPath: undefined,
    });
    this.needsScores = this.root.needsScores || fields.has('_score');
    this.meter = search.meter;
  }

  /** Begins to collect the hits of a group of segments. It may be called only once. */
  collectIn(leaves: readonly Leaf[]): Collection {
    return new Collection(this.root, this.fields, [...this.numberings.values()], this.newScope(leaves), this.memory);
  }

  merge(summaries: Summaries[]): Summaries {
    return this.root.merge(summaries);
  }

  /** Whether one group's summaries leave out something that a merge may need. */
  isCut(summaries: Summaries): boolean {
    return this.root.members.some(({ aggregation }, at) => aggregation.shortlisting?.isCut(summaries[at]));
  }

  /** Whether the summaries of all groups, cut as they may be, merge to the exact answer. */
  isProvedBy(groups: readonly Summaries[]): boolean {
    return this.root.members.every(
      ({ aggregation }, at) => aggregation.shortlisting?.proves(groups.map((summaries) => summaries[at])) ?? true,
    );
  }

  /** If not, `render` needs no leaves. */
  get rendersFromSegments(): boolean {
    return this.preparations.length > 0;
  }

  /** Its part of the response's `aggregations`. */
  async render(
    summaries: Summaries,
    leaves: readonly FetchLeaf[],
    shown: Omit<Output, 'meter' | 'pending'>,
  ): Promise<JsonObject> {
    const scope = this.newScope(leaves);
    await this.memory.within(() => Promise.all(this.preparations.map((prepare) => prepare(leaves, scope))));
    if (this.root.looksUp) await this.memory.within(() => this.root.lookUp([summaries], scope));
    const output: Output = { ...shown, meter: scope.meter, pending: [] };
    const rendered = this.root.render(summaries, output);
    for (const reads of slices(output.pending, PENDING_AT_A_TIME)) await Promise.all(reads.map((read) => read()));
    return rendered;
  }

  private newScope(leaves: readonly Leaf[]): CollectorScope {
    const { meter, memory } = this;
    return {
      meter,
      leaves,
      memory: memory.working.scope(),
      summaryMemory: memory.whole,
      roomBytes: memory.bytes,
      drops: { hasAny: false },
    };
  }
}
