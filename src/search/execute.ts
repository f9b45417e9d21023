/** One search over known commits: from a parsed request to its hits, total and aggregations. */
import { illegalArgument, SkerryError } from '../../segments/errors.ts';
import type { Json, JsonObject } from '../../segments/json.ts';
import type { RequestContext } from '../request-context.ts';
import { resolveTargets, type Target } from '../targets.ts';
import { Aggregations } from './aggregations/aggregations.ts';
import { addGroupHits, checkCollapse } from './collect/collapse.ts';
import { type Progress, type QueryJob, runQueryPhase, startingProgress } from './collect/query-phase.ts';
import { TopHits } from './collect/top-hits.ts';
import { fetchPage } from './fetch/fetch.ts';
import { checkResultWindow } from './fetch/hit-options.ts';
import type { Leaf } from './leaf.ts';
import { profileOf } from './profile.ts';
import type { SearchRequest } from './request/search-request.ts';
import { openIndexes, type SearchedIndex } from './searched-index.ts';
import { SECTION_KEYS, SECTIONS } from './sections.ts';
import { keyTypeOf, parseKey } from './sort/key-type.ts';
import { BY_RELEVANCE } from './sort/sort.ts';
import type { HitOrder } from './sort/sorter.ts';
import { type Continuation, restoreTopHits, saveTopHits } from './tokens/continuation.ts';
import { pinCommits } from './tokens/pinned-commits.ts';

export interface ResponseStyle {
  /** `rest_total_hits_as_int` */
  readonly totalAsInteger?: boolean;
  readonly typedKeys?: boolean;
}

const DEFAULT_COUNT_UP_TO = 10_000;

export const outOfBudget = (remedy: string): SkerryError =>
  new SkerryError('cpu_budget_exception', `The request ran out of its CPU budget. ${remedy}`);

export const shardsOf = ({ length }: readonly unknown[]): JsonObject => ({
  total: length,
  successful: length,
  skipped: 0,
  failed: 0,
});

export class Search {
  readonly top: TopHits;
  progress: Progress = startingProgress();
  private readonly leaves: readonly Leaf[];
  private readonly job: QueryJob;
  private isComplete = false;

  /** `after` takes the place of the request's `search_after`. */
  static async open(
    request: SearchRequest,
    targets: readonly Target[],
    context: RequestContext,
    after?: HitOrder['after'],
  ): Promise<Search> {
    const startedAt = Date.now();
    checkAgainstMappings(request, targets);
    const boosts = request.indexBoosts && (await resolveBoosts(request.indexBoosts, context));
    const indexes = await openIndexes(
      targets,
      { query: request.query, postFilter: request.postFilter, boosts },
      context,
    );
    return new Search(request, indexes, context, startedAt, after ?? parseSearchAfter(request, targets));
  }

  private constructor(
    private readonly request: SearchRequest,
    private readonly indexes: readonly SearchedIndex[],
    private readonly context: RequestContext,
    private readonly startedAt: number,
    after: HitOrder['after'],
  ) {
    const { hits, minScore, terminateAfter, slice, countUpTo = DEFAULT_COUNT_UP_TO } = request;
    const order = { sort: hits.sort, trackScores: hits.trackScores, collapse: request.collapse?.field, after };
    this.leaves = indexes.length === 1 ? indexes[0].leaves : indexes.flatMap((index) => index.leaves);
    this.top = new TopHits(order, hits.from + hits.size);
    const aggregations = request.aggregations === undefined ? undefined : this.parseAggregations(request.aggregations);
    const scoring = hits.needsScores || minScore !== undefined || (aggregations?.needsScores ?? false);
    this.job = {
      scoring,
      countUpTo,
      top: hits.size > 0 ? this.top : undefined,
      aggregations,
      minScore,
      terminateAfter,
      slice,
    };
  }

  /** Returns false if the budget ran out first. */
  async run(): Promise<boolean> {
    this.isComplete = await runQueryPhase(this.leaves, this.job, this.progress);
    return this.isComplete;
  }

  /** Undefined if the aggregations hold too much to carry. */
  async save(): Promise<Continuation | undefined> {
    const aggregations = await this.job.aggregations?.save();
    if (this.job.aggregations && aggregations === undefined) return undefined;
    const commits = pinCommits(this.indexes.map((index) => index.target));
    return { commits, now: this.context.now, progress: this.progress, top: saveTopHits(this.top), aggregations };
  }

  restore({ progress, top, aggregations }: Continuation): void {
    this.progress = progress;
    restoreTopHits(this.top, top, this.leaves);
    if (aggregations !== undefined) this.job.aggregations?.restore(aggregations);
  }

  /** Undefined where the request neither sets a limit that could end it early, nor met one. */
  get terminatedEarly(): boolean | undefined {
    return this.progress.terminatedEarly || (this.request.terminateAfter === undefined ? undefined : false);
  }

  /** Call it last, after `save`. `knownTotal` is for the later pages of a scroll, which do not count again. */
  async respond(
    { totalAsInteger = false, typedKeys = false }: ResponseStyle,
    knownTotal?: number,
  ): Promise<JsonObject> {
    const { request, indexes, context, terminatedEarly } = this;
    const asked = SECTION_KEYS.filter((key) => request.body[key] !== undefined);
    const [hits, aggregations, ...sections] = await Promise.all([
      this.fetch(knownTotal === undefined ? this.total(totalAsInteger) : showTotal(knownTotal, 'eq', totalAsInteger)),
      this.job.aggregations?.result(typedKeys),
      ...asked.map((key) => SECTIONS[key](request.body[key], { indexes, body: request.body, typedKeys, context })),
    ]);
    const response: JsonObject = { took: Date.now() - this.startedAt, timed_out: !this.isComplete };
    if (terminatedEarly !== undefined) response.terminated_early = terminatedEarly;
    response._shards = shardsOf(indexes);
    response.hits = hits;
    if (aggregations) response.aggregations = aggregations;
    for (const [at, key] of asked.entries()) response[key] = sections[at];
    if (request.profile) response.profile = profileOf(indexes, context);
    return response;
  }

  private parseAggregations(json: Json): Aggregations {
    const targets = this.indexes.map(({ context, target }) => ({ queryContext: context, filter: target.filter }));
    return new Aggregations(json, this.context, targets);
  }

  private total(asInteger: boolean): Json | undefined {
    const { countUpTo } = this.job;
    if (countUpTo < 0) return asInteger ? -1 : undefined;
    const counted = this.progress.total + this.progress.inSegment;
    return showTotal(Math.min(counted, countUpTo), counted > countUpTo || !this.isComplete ? 'gte' : 'eq', asInteger);
  }

  private async fetch(total: Json | undefined): Promise<JsonObject> {
    const { hits, collapse } = this.request;
    const page = await fetchPage(this.top, hits, total);
    // Groups may yet change in a partial answer, and each costs a search of its own.
    if (collapse && this.isComplete)
      await addGroupHits(collapse, this.top.hits.slice(hits.from), page.hits, this.leaves);
    return page;
  }
}

const showTotal = (value: number, relation: string, asInteger: boolean): Json =>
  asInteger ? value : { value, relation };

/** Mistakes must show whether or not an index has documents. */
function checkAgainstMappings({ hits, collapse }: SearchRequest, targets: readonly Target[]): void {
  for (const { snapshot } of targets) {
    checkResultWindow(hits, snapshot.schema.limits.maxResultWindow, 'index.max_result_window');
    if (collapse) checkCollapse(collapse, snapshot.schema);
  }
  if (hits.sort === BY_RELEVANCE) return;
  for (const clause of hits.sort) {
    const areTerms = targets.map(({ snapshot }) => keyTypeOf(clause, snapshot.schema).kind === 'term');
    if (areTerms.includes(true) && areTerms.includes(false)) {
      throw illegalArgument(`Can't sort on [${clause.field}], which is a number in some indexes and text in others`);
    }
  }
}

function parseSearchAfter(
  { searchAfter, hits: { sort } }: SearchRequest,
  targets: readonly Target[],
): HitOrder['after'] {
  if (searchAfter === undefined || targets.length === 0) return undefined;
  if (searchAfter.length !== sort.length) {
    throw illegalArgument(`search_after has ${searchAfter.length} value(s) but sort has ${sort.length}.`);
  }
  const keys = sort.map((clause, at) => {
    const types = targets.map(({ snapshot }) => keyTypeOf(clause, snapshot.schema));
    return parseKey(searchAfter[at], clause, types.find((type) => type.field) ?? types[0]);
  });
  return { keys };
}

async function resolveBoosts(
  boosts: NonNullable<SearchRequest['indexBoosts']>,
  context: RequestContext,
): Promise<Map<string, number>> {
  const byIndex = new Map<string, number>();
  for (const [expression, boost] of boosts) {
    for (const { snapshot } of await resolveTargets(expression, context)) {
      if (!byIndex.has(snapshot.name)) byIndex.set(snapshot.name, boost);
    }
  }
  return byIndex;
}
