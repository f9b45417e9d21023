/** A point in time is a signed list of commits. It holds nothing open, so there is nothing to release. */
import { illegalArgument, invalidRequest } from '../../base/errors.ts';
import { BY_RELEVANCE } from '../rank/sort.ts';
import { openPinnedCommits, type PinnedCommit, pinCommits } from '../request/pinned-commits.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { Target } from '../request/targets.ts';
import { type SearchRequest, withTieBreaker } from './options/search-request.ts';
import { readToken, signToken } from './tokens/signed-token.ts';

interface PointInTime {
  readonly commits: readonly PinnedCommit[];
  /** Elasticsearch ends each sort with `_shard_doc`, so that `search_after` loses no ties. OpenSearch does not. */
  readonly breaksTies: boolean;
}

const PURPOSE = 'point in time';

export const openPointInTime = (
  targets: readonly Target[],
  breaksTies: boolean,
  context: RequestContext,
): Promise<string> => signToken(PURPOSE, { commits: pinCommits(targets), breaksTies } satisfies PointInTime, context);

export async function readPointInTime(id: string, context: RequestContext): Promise<PointInTime> {
  const state = await readToken<PointInTime>(PURPOSE, id, context);
  if (state) return state;
  throw illegalArgument(
    'Cannot parse the id of the point in time: it is not one that this store gave out for this key',
  );
}

export async function enterPointInTime(
  id: string,
  request: SearchRequest,
  indexes: string | undefined,
  context: RequestContext,
): Promise<{ request: SearchRequest; targets: Target[] }> {
  if (indexes !== undefined)
    throw invalidRequest('[indices] cannot be used with point in time, which names them itself');
  const { commits, breaksTies } = await readPointInTime(id, context);
  const targets = await openPinnedCommits(commits, context);
  return { request: breaksTies && needsTieBreaker(request) ? withTieBreaker(request) : request, targets };
}

function needsTieBreaker({ hits: { sort }, body, collapse, searchAfter }: SearchRequest): boolean {
  if (collapse || (sort === BY_RELEVANCE && body.sort === undefined) || sort.at(-1)?.field === '_doc') return false;
  return searchAfter === undefined || searchAfter.length > sort.length;
}
