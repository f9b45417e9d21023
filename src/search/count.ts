/** Searches that want every match and rank none. They have no `timed_out`, so they fail in place of stopping short. */
import { parsingError } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { sweep } from '../match/batches/sweep.ts';
import { rowsOf } from '../match/nested/nested-rows.ts';
import { openMatcher } from '../match/open.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { Target } from '../request/targets.ts';
import { outOfBudget, Search, shardsOf } from './execute.ts';
import { parseSearchRequest } from './options/search-request.ts';
import { withFilters } from './phases/query-phase.ts';
import { openIndexes } from './phases/searched-index.ts';

/** For the endpoints whose body is only a query. */
export function queryOfBody({ query, ...rest }: JsonObject): Json | undefined {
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
  const counting = await Search.open(request, targets, context);
  if (!(await counting.run())) {
    throw outOfBudget('Count with a search of size 0 and [track_total_hits], and follow its [continuation].');
  }
  const { terminatedEarly } = counting;
  const response = { count: counting.progress.total, _shards: shardsOf(targets) };
  return terminatedEarly === undefined ? response : { terminated_early: terminatedEarly, ...response };
}

export interface MatchingDocument {
  readonly id: string;
  /** Its `_seq_no`, to tell whether it has been written since. */
  readonly sequence: number;
}

/** The first `limit` documents of the target that match, in index order. */
export async function matchingDocuments(
  target: Target,
  query: Json,
  limit: number,
  context: RequestContext,
): Promise<MatchingDocument[]> {
  const [{ leaves }] = await openIndexes([target], { query }, context);
  const found: MatchingDocument[] = [];
  for (const leaf of leaves) {
    if (found.length >= limit) break;
    const scope = { ...leaf, scoring: false };
    const resumeAt = await sweep(await openMatcher(withFilters(leaf.query, leaf.aliasFilter), scope), scope, {
      async collect(hits) {
        const rows = rowsOf(hits).slice(0, limit - found.length);
        const [documents, identities] = await Promise.all([
          leaf.segment.documents(rows, () => undefined),
          leaf.segment.identities(rows),
        ]);
        for (const [at, { id }] of documents.entries()) found.push({ id, sequence: identities[at].sequence });
      },
      done: () => found.length >= limit,
    });
    if (resumeAt !== undefined) throw outOfBudget('Narrow the query, or work in batches with [max_docs].');
  }
  return found;
}
