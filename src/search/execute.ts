/** One search over known commits: from a parsed request to its hits, total and aggregations. */
import { illegalArgument, SkerryError, unsupported } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { Aggregations, splitGlobal } from '../aggregations/aggregations.ts';
import { type Quotas, requestQuotas } from '../aggregations/tree/quota.ts';
import { fetchPage } from '../hits/fetch.ts';
import { checkResultWindow } from '../hits/hit-options.ts';
import { tallyOf } from '../match/patterns/tally.ts';
import { ALL, boosted } from '../plan/plan.ts';
import { keyTypeOf, parseKey } from '../rank/key-type.ts';
import type { Leaf } from '../rank/leaf.ts';
import { BY_RELEVANCE } from '../rank/sort.ts';
import type { HitOrder } from '../rank/sorter.ts';
import { TopHits } from '../rank/top-hits.ts';
import type { RequestContext } from '../request/request-context.ts';
import { resolveTargets, type Target } from '../request/targets.ts';
import { TermSearches } from '../statistics/closest-terms.ts';
import { addGroupHits, checkCollapse } from './options/collapse.ts';
import { rescore } from './options/rescore.ts';
import type { SearchRequest } from './options/search-request.ts';
import { profileOf } from './phases/profile.ts';
import { type Progress, type QueryJob, runQueryPhase, startingProgress } from './phases/query-phase.ts';
import { openIndexes, type SearchedIndex } from './phases/searched-index.ts';
import { SECTION_KEYS, SECTIONS } from './sections.ts';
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

interface Pass {
  readonly leaves: readonly Leaf[];
  readonly job: QueryJob;
  readonly progress: Progress;
}

const globalPass = (leaves: readonly Leaf[], aggregations: Aggregations): Pass => ({
  leaves: leaves.map((leaf) => ({ ...leaf, query: ALL, postFilter: undefined })),
  job: { scoring: aggregations.needsScores, countUpTo: -1, aggregations },
  progress: startingProgress(),
});

export class Search {
  readonly top: TopHits;
  private readonly leaves: readonly Leaf[];
  /** The search for hits, and then the sweep of every document that `global` aggregations take. */
  private readonly passes: Pass[];
  private quotas: Quotas | undefined;
  private isComplete = false;

  /** `after` takes the place of the request's `search_after`, and `resumed` is where an earlier request stopped. */
  static async open(
    request: SearchRequest,
    targets: readonly Target[],
    context: RequestContext,
    { after, resumed }: { after?: HitOrder['after']; resumed?: Continuation } = {},
  ): Promise<Search> {
    const startedAt = Date.now();
    checkAgainstMappings(request, targets);
    checkRescoring(request);
    const boosts = request.indexBoosts && (await resolveBoosts(request.indexBoosts, context));
    const termSearches = new TermSearches(resumed?.termSearches);
    termSearches.mayPause = true;
    const indexes = await openIndexes(
      targets,
      { query: request.query, postFilter: request.postFilter, boosts, termSearches },
      context,
    );
    termSearches.mayPause = false;
    const start = after ?? parseSearchAfter(request, targets);
    const search = new Search(request, indexes, termSearches, context, startedAt, start);
    if (resumed) search.restore(resumed);
    return search;
  }

  private constructor(
    private readonly request: SearchRequest,
    private readonly indexes: readonly SearchedIndex[],
    private readonly termSearches: TermSearches,
    private readonly context: RequestContext,
    private readonly startedAt: number,
    after: HitOrder['after'],
  ) {
    const { hits, minScore, terminateAfter, slice, countUpTo = DEFAULT_COUNT_UP_TO } = request;
    const order = { sort: hits.sort, trackScores: hits.trackScores, collapse: request.collapse?.field, after };
    this.leaves = indexes.length === 1 ? indexes[0].leaves : indexes.flatMap((index) => index.leaves);
    this.top = new TopHits(order, capacityOf(request));
    const { ofHits, ofAll } = splitGlobal(request.aggregations);
    const aggregations = ofHits === undefined ? undefined : this.parseAggregations(ofHits);
    const scoring = hits.needsScores || minScore !== undefined || (aggregations?.needsScores ?? false);
    const top = hits.size > 0 ? this.top : undefined;
    const job = { scoring, countUpTo, top, aggregations, minScore, terminateAfter, slice };
    this.passes = [{ leaves: this.leaves, job, progress: startingProgress() }];
    if (ofAll !== undefined) this.passes.push(globalPass(this.leaves, this.parseAggregations(ofAll)));
  }

  get progress(): Progress {
    return this.passes[0].progress;
  }

  /** Returns false if the budget ran out first. */
  async run(): Promise<boolean> {
    for (const { leaves, job, progress } of this.passes) {
      this.isComplete = !this.termSearches.arePaused && (await runQueryPhase(leaves, job, progress));
      if (!this.isComplete) break;
    }
    this.context.budget.startFinishing();
    return this.isComplete;
  }

  /** Undefined if the aggregations hold too much to carry. */
  async save(): Promise<Continuation | undefined> {
    const passes = [];
    for (const { job, progress } of this.passes) {
      const aggregations = await job.aggregations?.save();
      if (job.aggregations && aggregations === undefined) return undefined;
      passes.push({ progress, aggregations });
    }
    const commits = pinCommits(this.indexes.map((index) => index.target));
    return {
      commits,
      now: this.context.now,
      top: saveTopHits(this.top),
      passes,
      patterns: tallyOf(this.context).save(),
      termSearches: this.termSearches.save(),
    };
  }

  private restore({ top, passes, patterns }: Continuation): void {
    tallyOf(this.context).restore(patterns);
    restoreTopHits(this.top, top, this.leaves);
    for (const [at, { progress, aggregations }] of passes.entries()) {
      Object.assign(this.passes[at].progress, progress);
      if (aggregations !== undefined) this.passes[at].job.aggregations?.restore(aggregations);
    }
  }

  /** Undefined where the request neither sets a limit that could end it early, nor met one. */
  get terminatedEarly(): boolean | undefined {
    if (tallyOf(this.context).isCutShort) return true;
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
      request.aggregations === undefined ? undefined : this.aggregate(typedKeys),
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
    const contexts = this.indexes.map(({ context }) => context);
    this.quotas ??= requestQuotas(this.context.budget.claim);
    return new Aggregations(json, this.context, { contexts, leaves: this.leaves }, this.quotas);
  }

  private async aggregate(typedKeys: boolean): Promise<JsonObject> {
    const [ofHits, ofAll] = await Promise.all(this.passes.map(({ job }) => job.aggregations?.result(typedKeys)));
    return { ...ofHits, ...ofAll };
  }

  private total(asInteger: boolean): Json | undefined {
    const { countUpTo } = this.passes[0].job;
    if (countUpTo < 0) return asInteger ? -1 : undefined;
    const counted = this.progress.total + this.progress.inSegment;
    return showTotal(Math.min(counted, countUpTo), counted > countUpTo || !this.isComplete ? 'gte' : 'eq', asInteger);
  }

  private async fetch(total: Json | undefined): Promise<JsonObject> {
    const { hits, collapse, query, rescorers } = this.request;
    const top =
      rescorers.length === 0 ? this.top : await rescore(this.top, rescorers, this.indexes, hits.from + hits.size);
    const page = await fetchPage(top, hits, total);
    // Groups may yet change in a partial answer, and each costs a search of its own.
    if (!collapse || !this.isComplete) return page;
    // Without a query, a group's search is only a filter, which scores 0.
    const leaves =
      query === undefined ? this.leaves.map((leaf) => ({ ...leaf, query: boosted(leaf.query, 0) })) : this.leaves;
    await addGroupHits(collapse, this.top.hits.slice(hits.from), page.hits, leaves);
    return page;
  }
}

/** Rescoring may bring any hit of its window onto the page. */
const capacityOf = ({ hits, rescorers }: SearchRequest): number =>
  rescorers.reduce((most, { window_size }) => Math.max(most, window_size), hits.from + hits.size);

function checkRescoring({ rescorers, hits, collapse, body }: SearchRequest): void {
  if (rescorers.length === 0) return;
  if (hits.sort !== BY_RELEVANCE) throw illegalArgument('[rescore] cannot be used with [sort]');
  if (collapse) throw illegalArgument('[rescore] cannot be used with [collapse]');
  if (String(body.explain) === 'true') throw unsupported('[explain] with [rescore]');
}

const showTotal = (value: number, relation: string, asInteger: boolean): Json =>
  asInteger ? value : { value, relation };

/** Mistakes must show whether or not an index has documents. */
function checkAgainstMappings({ hits, collapse }: SearchRequest, targets: readonly Target[]): void {
  for (const { snapshot } of targets) {
    checkResultWindow(hits, snapshot.schema);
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
