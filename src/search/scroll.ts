/** A scroll keeps nothing on the server: each page's id holds the request, its commits and the last hit shown. */
import { illegalArgument, invalidRequest } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { HitOrder } from '../rank/sorter.ts';
import type { RequestContext } from '../request/request-context.ts';
import { type SavedBasis, SearchBasis } from '../request/search-basis.ts';
import type { Target } from '../request/targets.ts';
import { executeSearch, type SearchOutcome } from './execute.ts';
import { parseSearchRequest, type SearchRequest } from './options/search-request.ts';
import type { ResponseStyle } from './phases/fetch.ts';
import { readToken, signToken } from './tokens/signed-token.ts';

interface ScrollState {
  readonly body: JsonObject;
  readonly poolsStatistics: boolean | undefined;
  readonly basis: SavedBasis;
  readonly total: number;
  readonly last?: HitOrder['after'];
}

const PURPOSE = 'scroll 2';

/** Only the first page has these. */
const FIRST_PAGE_KEYS = new Set(['aggs', 'aggregations', 'profile', 'suggest']);

export async function startScroll(
  request: SearchRequest,
  targets: readonly Target[],
  style: ResponseStyle,
  context: RequestContext,
): Promise<JsonObject> {
  checkScroll(request);
  const basis = SearchBasis.of(targets, context);
  const body = Object.fromEntries(Object.entries(request.body).filter(([key]) => !FIRST_PAGE_KEYS.has(key)));
  // A search that only suggests matches nothing, and must go on doing so without its `suggest`.
  if (request.query !== undefined) body.query = request.query;
  return executeSearch({ request: { ...request, countUpTo: Number.POSITIVE_INFINITY }, basis }, context, (page) => {
    if (targets.length === 0) return page.respond(style);
    const { poolsStatistics } = request;
    return showPage(page, { body, poolsStatistics, basis: basis.save(), total: page.findings.total }, style, context);
  });
}

export async function continueScroll(id: string, style: ResponseStyle, context: RequestContext): Promise<JsonObject> {
  const scroll = await readScrollId(id, context);
  const { body, poolsStatistics, last } = scroll;
  const request = { ...parseSearchRequest(body), poolsStatistics, countUpTo: -1, after: last };
  context.budget.startSearch(request.timeoutMs);
  const basis = await SearchBasis.restore(scroll.basis, context);
  return executeSearch({ request, basis }, context, (page) => showPage(page, scroll, style, context));
}

export async function readScrollId(id: string, context: RequestContext): Promise<ScrollState> {
  const state = await readToken<ScrollState>(PURPOSE, id, context);
  if (state) return state;
  throw illegalArgument('Cannot parse scroll id: it is not one that this store gave out for this key');
}

/** Clients take a short page for a whole one, so a page that is not finished is not shown. */
async function showPage(
  page: SearchOutcome,
  scroll: ScrollState,
  style: ResponseStyle,
  context: RequestContext,
): Promise<JsonObject> {
  if (page.sequel) {
    const remedy =
      scroll.body.slice === undefined
        ? 'page with [search_after] and follow [continuation]'
        : 'slice by a numeric [field] or a point in time, since a slice by id reads every id';
    throw context.budget.refusal(`A scroll cannot return part of a page. Raise that limit, or ${remedy}.`);
  }
  const hit = page.findings.ranking.hits.at(-1);
  const last = hit ? { keys: hit.keys, place: hit.place } : scroll.last;
  const [id, response] = await Promise.all([
    signToken(PURPOSE, { ...scroll, last }, context),
    page.respond(style, scroll.total),
  ]);
  return { _scroll_id: id, ...response };
}

function checkScroll({ hits, countUpTo = Number.POSITIVE_INFINITY, body, rescorers }: SearchRequest): void {
  if (rescorers.length > 0) throw invalidRequest('using [rescore] is not allowed in a scroll context');
  if (hits.from > 0) throw invalidRequest('using [from] is not allowed in a scroll context');
  if (hits.size === 0) throw invalidRequest('[size] cannot be [0] in a scroll context');
  if (countUpTo !== Number.POSITIVE_INFINITY)
    throw invalidRequest('disabling [track_total_hits] is not allowed in a scroll context');
  const key = ['search_after', 'collapse', 'pit', 'continuation'].find((name) => body[name] !== undefined);
  if (key !== undefined) throw invalidRequest(`using [${key}] is not allowed in a scroll context`);
}
