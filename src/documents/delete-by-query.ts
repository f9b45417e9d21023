/** `_delete_by_query`: finds the matches first, then deletes those that nobody has written since, a commit an index. */

import { illegalArgument } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { LIMITS } from '../budget/limits.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { Target } from '../request/targets.ts';
import { matchingDocuments } from '../search/count.ts';
import type { IndexWrites, Operation } from './index-writes.ts';
import { commitWrites } from './writer-object.ts';

interface DeleteByQuery {
  readonly query: Json;
  readonly maxDocs: number | undefined;
  /** Whether a document that changed meanwhile is only counted, and not reported as a failure. */
  readonly proceeds: boolean;
}

export async function deleteByQuery(
  { query, maxDocs = Number.POSITIVE_INFINITY, proceeds }: DeleteByQuery,
  targets: readonly Target[],
  context: RequestContext,
): Promise<JsonObject & { failures: JsonObject[] }> {
  const batches: IndexWrites[] = [];
  let total = 0;
  for (const target of targets) {
    const room = Math.min(maxDocs, LIMITS.deletedByQuery + 1) - total;
    const operations = (await matchingDocuments(target, query, room, context)).map(
      ({ id, sequence }): Operation => ({ type: 'delete', id, ifSeqNo: sequence }),
    );
    if (operations.length > 0) batches.push({ index: target.snapshot.name, operations, destinations: [] });
    total += operations.length;
  }
  if (total > LIMITS.deletedByQuery) {
    throw illegalArgument(
      `The query matches more than ${LIMITS.deletedByQuery} documents, the most that one request deletes. Nothing was deleted. Repeat it with [max_docs].`,
    );
  }

  const conflicts: JsonObject[] = [];
  for (const batch of batches) {
    const { index } = batch;
    for (const result of (await commitWrites(batch, context)) ?? []) {
      if (!('error' in result)) continue;
      const { type, message: reason, status } = result.error;
      conflicts.push({ index, id: result.id, cause: { type, reason }, status });
    }
  }
  return {
    took: Date.now() - context.startedAt,
    timed_out: false,
    total,
    deleted: total - conflicts.length,
    batches: batches.length,
    version_conflicts: conflicts.length,
    noops: 0,
    retries: { bulk: 0, search: 0 },
    throttled_millis: 0,
    requests_per_second: -1,
    throttled_until_millis: 0,
    failures: proceeds ? [] : conflicts,
  };
}
