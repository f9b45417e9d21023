/** Commits a job's writes, one commit for each index, and reports on them. */

import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import { applyWrites } from '../write.ts';
import type { Job } from './job.ts';
import { prepareWrites } from './prepare-writes.ts';

/** As many as one of Elasticsearch's batches can have. */
const MOST_LISTED_FAILURES = 1000;
const LONGEST_REASON = 1000;

/** Some documents may have failed while the others were written. Then `status` is the highest of theirs. */
export async function runJob(
  job: Job,
  targets: readonly Target[],
  context: RequestContext,
): Promise<{ status: number; report: JsonObject }> {
  const { total, commits } = await prepareWrites(job, targets, context);
  const counts = { updated: 0, created: 0, deleted: 0 };
  const failures: JsonObject[] = [];
  let [status, conflicts, failed, noops] = [200, 0, 0, total];
  for (const writes of commits.values()) {
    noops -= writes.length;
    for (const { index, written } of await applyWrites(writes, context)) {
      if (!('error' in written)) {
        counts[written.result === 'created' || written.result === 'updated' ? written.result : 'deleted']++;
        continue;
      }
      const { id = '', error } = written;
      const isConflict = error.type === 'version_conflict_engine_exception';
      if (isConflict) conflicts++;
      if (isConflict && job.proceeds) continue;
      status = Math.max(status, error.status);
      if (++failed > MOST_LISTED_FAILURES) continue;
      const cause = { type: error.type, reason: error.message.slice(0, LONGEST_REASON).toWellFormed() };
      failures.push({ index, id, cause, status: error.status });
    }
  }
  if (failed > failures.length)
    context.warn(`${failed} documents failed. [failures] lists the first ${failures.length}.`);
  const { slice } = job.search;
  const report = {
    took: Date.now() - context.startedAt,
    timed_out: false,
    ...(isJsonObject(slice) && { slice_id: Number(slice.id) }),
    total,
    ...Object.fromEntries(job.counts.map((name) => [name, counts[name]])),
    batches: Math.max(commits.size, Math.min(total, 1)),
    version_conflicts: conflicts,
    noops,
    retries: { bulk: 0, search: 0 },
    throttled_millis: 0,
    requests_per_second: -1,
    throttled_until_millis: 0,
    failures,
  };
  return { status, report };
}
