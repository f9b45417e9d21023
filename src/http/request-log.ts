/** What is written down of a request. */

import type { SkerryError } from '../../base/errors.ts';
import type { Platform } from '../platform/platform.ts';
import type { RequestScope } from '../request/request-scope.ts';

const LONGEST_LOGGED_PATH = 300;

interface Outcome {
  readonly status: number;
  readonly role: string;
  readonly failure: SkerryError | undefined;
}

/** Leaves out headers, the query string, the body and scroll ids, so that no key and nobody's query is written down. */
export function logRequest(request: Request, { status, role, failure }: Outcome, scope: RequestScope): void {
  const path = new URL(request.url).pathname.replace(/(?<=^\/_search\/scroll\/).*/, 'ID');
  const line = {
    method: request.method,
    path: path.slice(0, LONGEST_LOGGED_PATH),
    status,
    role,
    ms: Date.now() - scope.startedAt,
    cpuMs: scope.budget.spentMs,
    ...scope.fetcher.stats,
    objectCalls: scope.objects?.made,
    objectProblem: scope.objects?.problems[0],
    error: failure?.type,
    reason: status >= 500 ? failure?.message : undefined,
  };
  console.log(JSON.stringify(line));
}

/** `cli/search-log/log-files.ts` reads these lines. */
export function logSearches({ searches = [], settings }: RequestScope, { recordSearch }: Platform): void {
  for (const search of searches) {
    const { text, ...facts } = search;
    if (settings.searchLog) console.log(JSON.stringify({ search: text, ...facts }));
    recordSearch?.(search);
  }
}
