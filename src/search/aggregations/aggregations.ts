/** The aggregations of one search request, across its indexes, segments and continuations. */
import type { Json, JsonObject } from '../../../segments/json.ts';
import type { RequestContext } from '../../request-context.ts';
import type { Hits, MatchScope } from '../matchers/matcher.ts';
import type { AggregationTarget, Collector, Output } from './aggregation.ts';
import { batchOf } from './batch.ts';
import { parseSiblings } from './parse.ts';
import { Quota } from './quota.ts';
import type { Siblings, Summaries } from './siblings.ts';

export interface SegmentAggregations {
  /** Takes one window's live hits. Windows must ascend. */
  collect(hits: Hits): Promise<void>;
}

interface SavedState {
  readonly visited: string[];
  readonly summaries: Summaries;
}

/** In characters. A continuation token carries it there and back with every request. */
const MAX_SAVED_LENGTH = 256 * 1024;

export class Aggregations {
  readonly needsScores: boolean;
  private readonly root: Siblings;
  private readonly cells = Quota.ofMemory();
  private collectors: Collector<Summaries>[] = [];
  private summaries: Summaries[] = [];
  /** The segments that have been opened, by index name and key. */
  private visited = new Set<string>();

  /** Validates the `aggs` object against the mapping of every searched index. */
  constructor(
    json: Json,
    private readonly context: Pick<RequestContext, 'budget' | 'now'>,
    targets: readonly AggregationTarget[],
  ) {
    const { budget: meter, now } = context;
    this.root = parseSiblings(json, { targets, meter, now, ancestors: [], nestedPath: undefined });
    this.needsScores = this.root.needsScores;
  }

  /** Every segment must be opened, even one without hits: `global` and `min_doc_count: 0` look past the query. */
  async open(scope: MatchScope): Promise<SegmentAggregations> {
    const id = `${scope.index.name}/${scope.segment.entry.key}`;
    const isFirstVisit = !this.visited.has(id);
    this.visited.add(id);
    const collector = await this.root.open({ scope, cells: this.cells, isFirstVisit });
    this.collectors.push(collector);
    return { collect: (hits) => collector.collect(batchOf(hits)) };
  }

  /** The response's `aggregations`. Call it last, after `save`. */
  async result(typedKeys: boolean): Promise<JsonObject> {
    const isWhole = this.collectors.length === 1 && this.summaries.length === 0;
    const output: Output = { typedKeys, buckets: Quota.ofResponse(), meter: this.context.budget, pending: [] };
    const rendered = this.root.render(await this.summarise(isWhole), output);
    await Promise.all(output.pending.map((read) => read()));
    return rendered;
  }

  /** What has been collected so far, for `restore` in the next request. Undefined if it is too large to carry. */
  async save(): Promise<string | undefined> {
    const state: SavedState = { visited: [...this.visited], summaries: await this.summarise(false) };
    const text = JSON.stringify(state, tagNumber);
    return text.length > MAX_SAVED_LENGTH ? undefined : text;
  }

  /** `saved` is trusted: it comes from a signed token. */
  restore(saved: string): void {
    const state: SavedState = JSON.parse(saved, untagNumber);
    this.visited = new Set(state.visited);
    this.summaries = [state.summaries];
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
