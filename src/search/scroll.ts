/** A scroll keeps nothing on the server: each page's id holds the request, its commits and the last hit shown. */
import { illegalArgument } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { restoreKey, saveKey } from '../rank/sort-key.ts';
import { placeOf } from '../rank/top-hits.ts';
import { contextAt, type RequestContext } from '../request/request-context.ts';
import type { Target } from '../request/targets.ts';
import { outOfBudget, type ResponseStyle, Search } from './execute.ts';
import { invalidRequest, parseSearchRequest, type SearchRequest } from './options/search-request.ts';
import { SECTION_KEYS } from './sections.ts';
import { openPinnedCommits, type PinnedCommit, pinCommits } from './tokens/pinned-commits.ts';
import { readToken, signToken } from './tokens/signed-token.ts';

interface ScrollState {
  readonly body: JsonObject;
  readonly commits: readonly PinnedCommit[];
  readonly now: number;
  readonly total: number;
  readonly last?: { readonly keys: readonly string[]; readonly place: number };
}

const PURPOSE = 'scroll';

/** Only the first page has these. */
const FIRST_PAGE_KEYS = new Set(['aggs', 'aggregations', 'profile', ...SECTION_KEYS]);

export async function startScroll(
  request: SearchRequest,
  targets: readonly Target[],
  style: ResponseStyle,
  context: RequestContext,
): Promise<JsonObject> {
  checkScroll(request);
  const page = await Search.open({ ...request, countUpTo: Number.POSITIVE_INFINITY }, targets, context);
  await runPage(page);
  if (targets.length === 0) return page.respond(style);
  const body = Object.fromEntries(Object.entries(request.body).filter(([key]) => !FIRST_PAGE_KEYS.has(key)));
  return respond(
    page,
    { body, commits: pinCommits(targets), now: context.now, total: page.progress.total },
    style,
    context,
  );
}

export async function continueScroll(id: string, style: ResponseStyle, context: RequestContext): Promise<JsonObject> {
  const state = await readScrollId(id, context);
  const request = { ...parseSearchRequest(state.body), countUpTo: -1 };
  context.budget.startSearch(request.timeoutMs);
  const after = state.last && { keys: state.last.keys.map(restoreKey), place: state.last.place };
  const page = await Search.open(
    request,
    await openPinnedCommits(state.commits, context),
    contextAt(context, state.now),
    { after },
  );
  await runPage(page);
  return respond(page, state, style, context);
}

export async function readScrollId(id: string, context: RequestContext): Promise<ScrollState> {
  const state = await readToken<ScrollState>(PURPOSE, id, context);
  if (state) return state;
  throw illegalArgument('Cannot parse scroll id: it is not one that this store gave out');
}

/** Clients take a short page for a whole one, so a page that is not finished is not shown. */
async function runPage(page: Search): Promise<void> {
  if (await page.run()) return;
  throw outOfBudget(
    'A scroll cannot return part of a page. Raise the budget, or page with [search_after] and follow [continuation].',
  );
}

async function respond(
  page: Search,
  state: ScrollState,
  style: ResponseStyle,
  context: RequestContext,
): Promise<JsonObject> {
  const hit = page.top.hits.at(-1);
  const last = hit ? { keys: hit.keys.map(saveKey), place: placeOf(hit) } : state.last;
  const [id, response] = await Promise.all([
    signToken(PURPOSE, { ...state, last }, context),
    page.respond(style, state.total),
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
