/** The aggregations of one search request, across its indexes, segments and continuations. */
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { Matches, MatchScope } from '../match/batches/matcher.ts';
import type { RequestContext } from '../request/request-context.ts';
import { parseAggregationSet } from './parse.ts';
import type { AggregationContext, Collector, Output } from './tree/aggregation.ts';
import type { AggregationSet, Summaries } from './tree/aggregation-set.ts';
import { batchOf } from './tree/batch.ts';
import type { Quotas } from './tree/quota.ts';

export interface SegmentAggregations {
  /** Takes one window's live hits. Windows must ascend. */
  collect(hits: Matches): Promise<void>;
}

/** In characters. A continuation token carries it there and back with every request. */
const MAX_SAVED_LENGTH = 256 * 1024;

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
  private isUndivided = false;
  private collectors: Collector<Summaries>[] = [];
  private summaries: Summaries[] = [];

  /** Validates the `aggs` object against the mapping of every searched index. */
  constructor(
    json: Json,
    private readonly context: Pick<RequestContext, 'budget' | 'now'>,
    private readonly searched: Pick<AggregationContext, 'contexts' | 'leaves'>,
    private readonly quotas: Quotas,
  ) {
    const { budget: meter, now } = context;
    this.root = parseAggregationSet(json, {
      ...searched,
      meter,
      now,
      preparations: this.preparations,
      fields: this.fields,
      ancestors: [],
      hasOneParent: true,
      isUndivided: () => this.isUndivided,
      nestedPath: undefined,
    });
    this.needsScores = this.root.needsScores;
  }

  async open({ segment }: MatchScope): Promise<SegmentAggregations> {
    const [leaf] = this.searched.leaves.filter((other) => other.segment === segment);
    const collector = await this.root.open({ leaf, meter: this.context.budget, memory: this.quotas.memory });
    this.collectors.push(collector);
    return { collect: (hits) => collector.collect(batchOf(hits)) };
  }

  /** The response's `aggregations`. Call it last, after `save`. */
  async result(typedKeys: boolean): Promise<JsonObject> {
    this.isUndivided = this.summaries.length === 0;
    const isWhole = this.isUndivided && this.collectors.length === 1;
    const output: Output = { typedKeys, buckets: this.quotas.buckets, meter: this.context.budget, pending: [] };
    const [summaries] = await Promise.all([
      this.summarise(isWhole),
      ...this.preparations.map((prepare) => prepare(this.quotas.memory)),
    ]);
    const rendered = this.root.render(summaries, output);
    await Promise.all(output.pending.map((read) => read()));
    return rendered;
  }

  /** What has been collected so far, for `restore` in the next request. Undefined if it is too large to carry. */
  async save(): Promise<string | undefined> {
    const text = JSON.stringify(await this.summarise(false), tagNumber);
    return text.length > MAX_SAVED_LENGTH ? undefined : text;
  }

  /** `saved` is trusted: it comes from a signed token. */
  restore(saved: string): void {
    this.summaries = [JSON.parse(saved, untagNumber)];
  }

  private async summarise(isWhole: boolean): Promise<Summaries> {
    const fresh = await Promise.all(this.collectors.map((collector) => collector.summarise([0], isWhole)));
    this.collectors = [];
    this.summaries = [this.root.merge([...this.summaries, ...fresh.flat()])];
    return this.summaries[0];
  }
}

/** Wraps the numbers that JSON lacks. No summary has objects with these keys. */
function tagNumber(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

function untagNumber(_key: string, value: { $bigint?: string; $number?: string } | null): unknown {
  if (value?.$bigint !== undefined) return BigInt(value.$bigint);
  return value?.$number === undefined ? value : Number(value.$number);
}
