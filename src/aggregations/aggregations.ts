/** One tree of aggregations on its way through a search: parsed, collected, summarised, merged and rendered. */
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import type { Matches } from '../match/batches/matcher.ts';
import type { Leaf } from '../rank/leaf.ts';
import { parseAggregationSet } from './parse.ts';
import type { AggregationContext, CollectionScope, Collector, Output } from './tree/aggregation.ts';
import type { AggregationSet, Summaries } from './tree/aggregation-set.ts';
import { batchOf } from './tree/batch.ts';

export interface SegmentAggregations {
  /** Takes one window's live hits. Windows must ascend. */
  collect(hits: Matches): Promise<void>;
}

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

const isGlobalScope = (member: Json | undefined): boolean => isJsonObject(member) && 'global' in member;

/** Where a pipeline's path starts. It must be rendered together with that sibling. */
const namesReadBy = (member: Json): string[] =>
  Object.values(isJsonObject(member) ? member : {}).flatMap((body) =>
    isJsonObject(body) && typeof body.buckets_path === 'string' ? body.buckets_path.split('>', 1) : [],
  );

export class Aggregations {
  readonly needsScores: boolean;
  /** The fields whose values are read. */
  readonly fields = new Set<string>();
  private readonly root: AggregationSet;
  private readonly preparations: AggregationContext['preparations'] = [];
  private readonly collectors: Collector<Summaries>[] = [];
  private isUndivided = false;

  /** Validates the `aggs` object against the mapping of every searched index, and adds its queries to their planners. */
  constructor(
    json: Json,
    private readonly search: Pick<AggregationContext, 'planners' | 'meter' | 'now'>,
    private readonly memory: MemoryAccount,
  ) {
    this.root = parseAggregationSet(json, {
      ...search,
      preparations: this.preparations,
      fields: this.fields,
      ancestors: [],
      hasOneParent: true,
      isUndivided: () => this.isUndivided,
      nestedPath: undefined,
    });
    this.needsScores = this.root.needsScores;
  }

  async open(leaf: Leaf): Promise<SegmentAggregations> {
    const collector = await this.root.open(this.scopeOf(leaf));
    this.collectors.push(collector);
    return { collect: (hits) => collector.collect(batchOf(hits)) };
  }

  /**
   * What the opened segments have collected, added to what `earlier` requests did. If `isUndivided`, they have seen all
   * the hits of the search, so whatever cannot reach the response is left out.
   */
  async summarise(earlier: Summaries | undefined, isUndivided: boolean): Promise<Summaries> {
    this.isUndivided = isUndivided;
    const isWhole = isUndivided && this.collectors.length === 1;
    const fresh = await Promise.all(this.collectors.map((collector) => collector.summarise([0], isWhole)));
    return this.merge([...(earlier ? [earlier] : []), ...fresh.flat()]);
  }

  merge(summaries: Summaries[]): Summaries {
    return this.root.merge(summaries);
  }

  /** Its part of the response's `aggregations`. */
  async render(summaries: Summaries, shown: Omit<Output, 'meter' | 'pending'>): Promise<JsonObject> {
    await Promise.all(this.preparations.map((prepare) => prepare(shown.leaves.map((leaf) => this.scopeOf(leaf)))));
    const output: Output = { ...shown, meter: this.search.meter, pending: [] };
    const rendered = this.root.render(summaries, output);
    await Promise.all(output.pending.map((read) => read()));
    return rendered;
  }

  private scopeOf(leaf: Leaf): CollectionScope {
    return { leaf, meter: this.search.meter, memory: this.memory };
  }
}
