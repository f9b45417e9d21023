/** `_search`: finds the commits to read, runs the search, and adds whatever token the caller needs to go on. */
import { COST } from '../../base/costs.ts';
import { illegalArgument, invalidRequest } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { RequestContext } from '../request/request-context.ts';
import { SearchBasis } from '../request/search-basis.ts';
import { withStoredScripts } from '../request/stored-scripts.ts';
import { resolveTargets, type TargetOptions } from '../request/targets.ts';
import { executeSearch, type SearchToRun } from './execute.ts';
import { parseSearchRequest, type SearchRequest } from './options/search-request.ts';
import type { ResponseStyle } from './phases/fetch.ts';
import { enterPointInTime } from './point-in-time.ts';
import { startScroll } from './scroll.ts';
import { noteSearch } from './search-log.ts';
import { type Continuation, readContinuation, type SearchIdentity, signContinuation } from './tokens/continuation.ts';

export interface SearchOptions extends TargetOptions, ResponseStyle {
  /** Names, globs and aliases. Undefined means every index that the caller may read. */
  readonly indexes: string | undefined;
  readonly scroll?: boolean;
  /** `allow_partial_search_results`, which defaults to true. */
  readonly allowPartial?: boolean;
  /** `search_type=dfs_query_then_fetch` */
  readonly poolsStatistics?: boolean;
}

export async function search(given: JsonObject, options: SearchOptions, context: RequestContext): Promise<JsonObject> {
  context.budget.spend(COST.search);
  const body = await withStoredScripts(given, context);
  const parsed = parseSearchRequest(body);
  const { poolsStatistics = false } = options;
  const request = withExactTotal(poolsStatistics ? { ...parsed, poolsStatistics } : parsed, options);
  context.budget.startSearch(request.timeoutMs);
  if (options.scroll)
    return startScroll(request, await resolveTargets(options.indexes, context, options), options, context);
  if (request.slice && request.pointInTime === undefined)
    throw invalidRequest('[slice] needs a scroll or a point in time');

  const identity = { indexes: options.indexes, body, poolsStatistics, countUpTo: request.countUpTo };
  return executeSearch(
    { ...(await startOrResume(request, options, identity, context)), mayLoosen: true },
    context,
    async ({ findings, sequel, respond }) => {
      if (sequel && options.allowPartial === false)
        throw context.budget.refusal('Raise that, or allow partial results.');
      if (sequel && context.budget.shortage) context.warn(`${context.budget.shortage.message} The answer is partial.`);
      const offer = sequel && (await offerContinuation(sequel, identity, context));
      const response = await respond(options);
      if (context.searches) noteSearch(request, options.indexes, findings, sequel === undefined, context);
      if (request.pointInTime !== undefined) response.pit_id = request.pointInTime;
      return offer ? { ...response, ...offer } : response;
    },
  );
}

/** A bare number cannot say that it is only a lower bound. */
function withExactTotal(request: SearchRequest, { totalAsInteger }: ResponseStyle): SearchRequest {
  const { countUpTo = Number.POSITIVE_INFINITY } = request;
  if (!totalAsInteger || countUpTo < 0) return request;
  if (countUpTo === Number.POSITIVE_INFINITY) return { ...request, countUpTo };
  throw illegalArgument(`[rest_total_hits_as_int] cannot be used with an inexact [track_total_hits] of ${countUpTo}`);
}

async function startOrResume(
  asked: SearchRequest,
  options: SearchOptions,
  identity: SearchIdentity,
  context: RequestContext,
): Promise<SearchToRun> {
  const pinned =
    asked.pointInTime === undefined
      ? undefined
      : await enterPointInTime(asked.pointInTime, asked, options.indexes, context);
  const request = pinned?.request ?? asked;
  if (request.continuation === undefined) {
    const targets = pinned?.targets ?? (await resolveTargets(options.indexes, context, options));
    return { request, basis: SearchBasis.of(targets, context) };
  }
  const resumed = await readContinuation(request.continuation, identity, context);
  return { request, basis: await SearchBasis.restore(resumed.basis, context), resumed };
}

async function offerContinuation(
  sequel: Continuation,
  identity: SearchIdentity,
  context: RequestContext,
): Promise<JsonObject> {
  const continuation = await signContinuation(sequel, identity, context);
  if (continuation !== undefined) return { continuation };
  const limit = context.budget.shortage ? 'SKERRY_MAX_READS' : '[timeout] or SKERRY_CPU_MS';
  return {
    continuation_unavailable: `This search holds too much to carry in a token. Raise ${limit}, or ask for fewer hits or buckets.`,
  };
}
