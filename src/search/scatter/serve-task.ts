/** A searcher's end of a call. The message says whom it acts for, so it must come only from the same deployment. */

import { SkerryError } from '../../../base/errors.ts';
import { carry } from '../../request/object-calls.ts';
import type { RequestScope } from '../../request/request-scope.ts';
import type { SearchBasis } from '../../request/search-basis.ts';
import { encodeState } from '../../state/codec.ts';
import { NotGathered } from '../../statistics/statistics-table.ts';
import { parseSearchRequest, withTieBreaker } from '../options/search-request.ts';
import { runTask } from './run-task.ts';
import type { TaskMessage, TaskOutcome, TaskReply, TaskReport } from './tasks.ts';

/** Gives the reply as text. Throws where the fault is not the request's, and the Worker may fare better. */
export async function serveTask(message: TaskMessage, basis: SearchBasis, scope: RequestScope): Promise<string> {
  const parsed = { ...parseSearchRequest(message.request.body), ...message.request };
  const request = parsed.breaksTies ? withTieBreaker(parsed) : parsed;
  const { budget } = scope;
  budget.keepWithin(message.allowance);
  scope.reusesResults = message.reusesResults;
  // Restoring the basis said otherwise, but the Worker knows whether its commits are the current ones.
  scope.mayBeCached = true;
  let patterns: TaskReport['patterns'] = { verified: 0, textBlocks: 0 };
  const reply = (outcome: TaskOutcome<unknown>): string => {
    const { fetcher, warnings, mayBeCached } = scope;
    const shortage = budget.shortage && carry(budget.shortage);
    const report = {
      nanos: budget.spent,
      reads: fetcher.stats,
      patterns,
      warnings: [...warnings],
      mayBeCached,
      shortage,
    };
    return encodeState({ ...outcome, report } satisfies TaskReply<unknown>);
  };
  try {
    const ran = await runTask(message.task, { request, basis, context: scope });
    patterns = ran.patterns;
    const text = reply({ result: ran.result });
    return text.length <= message.longestReply ? text : reply({ isUnfit: true });
  } catch (error) {
    if (error instanceof NotGathered) return reply({ isUnfit: true });
    if (error instanceof SkerryError && error.status < 500 && error.status !== 429)
      return reply({ error: carry(error) });
    throw error;
  }
}
