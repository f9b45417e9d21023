/** Searches that want every match and rank none. They have no `timed_out`, so they fail in place of stopping short. */
import { parsingError } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { withoutNulls } from '../../base/null-options.ts';
import type { RequestContext } from '../request/request-context.ts';
import { SearchBasis } from '../request/search-basis.ts';
import type { Target } from '../request/targets.ts';
import { executeSearch } from './execute.ts';
import { parseSearchRequest } from './options/search-request.ts';
import { terminatedEarlyOf } from './phases/fetch.ts';

/** For the endpoints whose body is only a query. */
export function queryOfBody(body: JsonObject): Json | undefined {
  const { query, ...rest } = withoutNulls(body);
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw parsingError(`request does not support [${unknown}]`);
  return query;
}

/** `body` may have `query`, `min_score`, `terminate_after` and `timeout`. */
export async function count(
  body: JsonObject,
  targets: readonly Target[],
  context: RequestContext,
): Promise<JsonObject> {
  const request = parseSearchRequest({ ...body, size: 0, track_total_hits: true });
  context.budget.startSearch(request.timeoutMs);
  return executeSearch(
    { request, basis: SearchBasis.of(targets, context), mayLoosen: true },
    context,
    async ({ findings, shards, sequel }) => {
      if (sequel)
        throw context.budget.refusal(
          'Count with a search of size 0 and [track_total_hits], and follow its [continuation].',
        );
      const terminatedEarly = terminatedEarlyOf(request, findings);
      const response = { count: findings.total, _shards: shards };
      return terminatedEarly === undefined ? response : { terminated_early: terminatedEarly, ...response };
    },
  );
}
