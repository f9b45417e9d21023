/** Searches that want every match and rank none. They have no `timed_out`, so they fail in place of stopping short. */
import { parsingError } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { slices } from '../../indexer/build/documents.ts';
import { PAUSED } from '../budget/pause.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { sweep } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import { withFilters } from '../plan/plan.ts';
import type { RequestContext } from '../request/request-context.ts';
import { SearchBasis } from '../request/search-basis.ts';
import type { Target } from '../request/targets.ts';
import type { QueryLeaf } from './collect/job.ts';
import { executeSearch } from './execute.ts';
import { parseSearchRequest } from './options/search-request.ts';
import { terminatedEarlyOf } from './phases/fetch.ts';
import { withIndex } from './phases/searched-index.ts';

/** For the endpoints whose body is only a query. */
export function queryOfBody({ query, ...rest }: JsonObject): Json | undefined {
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw parsingError(`request does not support [${unknown}]`);
  return query ?? undefined;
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
    { request, basis: SearchBasis.of(targets, context) },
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

export interface MatchingDocument {
  readonly id: string;
  /** Its `_seq_no`, to tell whether it has been written since. */
  readonly sequence: number;
}

/** The first `limit` documents of the target that match, in index order. */
export function matchingDocuments(
  target: Target,
  query: Json,
  limit: number,
  context: RequestContext,
): Promise<MatchingDocument[]> {
  return withIndex(target, query, context, async ({ leaves }) => {
    const found: MatchingDocument[] = [];
    for (const leaf of leaves) if (found.length < limit) await addMatches(leaf, found, limit);
    return found;
  });
}

/** Enough for scattered rows to be read in few batches, and few enough that keeping track of them takes a few MB. */
const ROWS_AT_A_TIME = 16_384;
/** A match, the delete that it becomes, and the result of that. */
const BYTES_PER_MATCH = 250;

async function addMatches(leaf: QueryLeaf, found: MatchingDocument[], limit: number): Promise<void> {
  const { segment, state } = leaf;
  const scope = filteringIn(leaf);
  const rows: number[] = [];
  const room = limit - found.length;
  const collect = async (hits: Matches): Promise<void> => {
    for (let at = 0; at < hits.length && rows.length < room; at++) rows.push(hits.rows[at]);
  };
  const matcher = await openMatcher(withFilters(leaf.query, leaf.filter), scope);
  const outcome = await sweep(
    matcher,
    scope,
    { cursor: { row: 0 }, collect, done: () => rows.length >= room },
    state.budget,
  );
  if (outcome === PAUSED) throw state.budget.refusal('Narrow the query, or work in batches with [max_docs].');
  state.matcherMemory.release();
  state.responseMemory.claim(rows.length * BYTES_PER_MATCH);
  for (const some of slices(rows, ROWS_AT_A_TIME)) {
    const [ids, identities] = await Promise.all([segment.records().ids(some), segment.identities(some)]);
    for (const [at, id] of ids.entries()) found.push({ id, sequence: identities[at].sequence });
  }
}
