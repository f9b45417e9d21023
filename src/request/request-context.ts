import type { Repository } from '../../indexer/commit/repository.ts';
import type { Fetcher } from '../../segments/io/fetcher.ts';
import type { Budget } from '../budget/budget.ts';
import type { Commits } from './commits.ts';
import type { Settings } from './settings.ts';

/** What one request works with. Everything below `src/http` takes this, and knows nothing of HTTP. */
export interface RequestContext {
  readonly repository: Repository;
  readonly commits: Commits;
  readonly fetcher: Fetcher;
  readonly budget: Budget;
  readonly settings: Settings;
  /** Milliseconds since the epoch, the same throughout the request. */
  readonly now: number;
  /** False under `request_cache=false`: nothing that an earlier request worked out may be used. */
  readonly reusesResults: boolean;
  /** Adds a `Warning` header to the response. */
  warn(message: string): void;
  /** Whether the caller may read the index of this name. `resolveTargets` asks, so most code need not. */
  mayRead(indexName: string): boolean;
}

/** The same request, but at the time that a token recalls. */
export const contextAt = (context: RequestContext, now: number): RequestContext =>
  Object.create(context, { now: { value: now } });
