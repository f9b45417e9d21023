/** `_search`: finds the commits to read, runs the search, and adds whatever token the caller needs to go on. */
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { contextAt, type RequestContext } from '../request/request-context.ts';
import { resolveTargets, type TargetOptions } from '../request/targets.ts';
import { outOfBudget, type ResponseStyle, Search } from './execute.ts';
import { invalidRequest, parseSearchRequest, type SearchRequest } from './options/search-request.ts';
import { enterPointInTime } from './point-in-time.ts';
import { startScroll } from './scroll.ts';
import { readContinuation, type SearchIdentity, signContinuation } from './tokens/continuation.ts';
import { openPinnedCommits } from './tokens/pinned-commits.ts';

export interface SearchOptions extends TargetOptions, ResponseStyle {
  /** Names, globs and aliases. Undefined means every index that the caller may read. */
  readonly indexes: string | undefined;
  readonly scroll?: boolean;
  /** `allow_partial_search_results`, which defaults to true. */
  readonly allowPartial?: boolean;
}

const MORE_BUDGET = 'Raise [timeout] or SKERRY_CPU_MS';

export async function search(body: JsonObject, options: SearchOptions, context: RequestContext): Promise<JsonObject> {
  context.budget.spend(COST.search);
  const request = withExactTotal(parseSearchRequest(body), options);
  context.budget.startSearch(request.timeoutMs);
  if (options.scroll)
    return startScroll(request, await resolveTargets(options.indexes, context, options), options, context);
  if (request.slice && request.pointInTime === undefined)
    throw invalidRequest('[slice] needs a scroll or a point in time');

  const identity = { indexes: options.indexes, body };
  const running = await openOrResume(request, options, identity, context);
  const isComplete = await running.run();
  if (!isComplete && options.allowPartial === false) throw outOfBudget(`${MORE_BUDGET}, or allow partial results.`);
  const sequel = isComplete ? undefined : await offerContinuation(running, identity, context);
  const response = await running.respond(options);
  if (request.pointInTime !== undefined) response.pit_id = request.pointInTime;
  return sequel ? { ...response, ...sequel } : response;
}

/** A bare number cannot say that it is only a lower bound. */
function withExactTotal(request: SearchRequest, { totalAsInteger }: ResponseStyle): SearchRequest {
  const { countUpTo = Number.POSITIVE_INFINITY } = request;
  if (!totalAsInteger || countUpTo < 0) return request;
  if (countUpTo === Number.POSITIVE_INFINITY) return { ...request, countUpTo };
  throw illegalArgument(`[rest_total_hits_as_int] cannot be used with an inexact [track_total_hits] of ${countUpTo}`);
}

async function openOrResume(
  asked: SearchRequest,
  options: SearchOptions,
  identity: SearchIdentity,
  context: RequestContext,
): Promise<Search> {
  const pinned =
    asked.pointInTime === undefined
      ? undefined
      : await enterPointInTime(asked.pointInTime, asked, options.indexes, context);
  const request = pinned?.request ?? asked;
  if (request.continuation === undefined) {
    return Search.open(request, pinned?.targets ?? (await resolveTargets(options.indexes, context, options)), context);
  }
  const state = await readContinuation(request.continuation, identity, context);
  const targets = await openPinnedCommits(state.commits, context);
  return Search.open(request, targets, contextAt(context, state.now), { resumed: state });
}

async function offerContinuation(
  running: Search,
  identity: SearchIdentity,
  context: RequestContext,
): Promise<JsonObject> {
  const state = await running.save();
  const continuation = state && (await signContinuation(state, identity, context));
  if (continuation !== undefined) return { continuation };
  return {
    continuation_unavailable: `This search holds too much to carry in a token. ${MORE_BUDGET}, or ask for fewer hits or buckets.`,
  };
}
